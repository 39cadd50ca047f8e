predicate neural_net(array[int] of var float: inputs, array[int] of int: input_ids,
                     array[int] of var float: outputs, array[int] of int: output_ids,
                     array[int] of float: bias, array[int] of float: edge_weight,
                     array[int] of int: edge_parent, array[int] of int: first_edge);

predicate neural_net(array[int] of var float: inputs, array[int] of int: input_ids,
                     array[int] of var float: outputs, array[int] of int: output_ids,
                     array[int] of float: bias, array[int] of float: edge_weight,
                     array[int] of int: edge_parent, array[int] of int: first_edge,
                     $$T: neuron_type);
