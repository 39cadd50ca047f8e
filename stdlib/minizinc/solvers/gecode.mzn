% The search annotations of Gecode. Each call becomes the nearest standard annotation, which changes
% no solution and serves every target.

annotation afc_min = input_order;
annotation afc_size_min = input_order;
annotation afc_max = dom_w_deg;
annotation afc_size_max = dom_w_deg;
annotation activity_min = input_order;
annotation activity_size_min = input_order;
annotation activity_max = dom_w_deg;
annotation activity_size_max = dom_w_deg;
annotation random = input_order;
annotation int_default_search(ann: select, ann: choice) = empty_annotation;
annotation bool_default_search(ann: select, ann: choice) = empty_annotation;
annotation set_default_search(ann: select, ann: choice) = empty_annotation;
annotation float_default_search(ann: select, ann: choice) = empty_annotation;
