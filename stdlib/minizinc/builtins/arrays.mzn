% Arrays.

function array[int] of any $T: '++'(array[int] of any $T: a, array[int] of any $T: b);
function string: '++'(string: a, string: b);
function int: length(array[int] of any $T: x) = card(index_set(x));
function int: length(array[int, int] of any $T: x) = card(index_set_1of2(x)) * card(index_set_2of2(x));
function int: length(array[$U] of any $T: x) = sum (e in x) (1);
function array[$$E] of any $T: reverse(array[$$E] of any $T: x) =
  arrayXd(x, [x[min(index_set(x)) + max(index_set(x)) - i] | i in index_set(x)]);
function array[$$E] of any $T: row(array[int, $$E] of any $T: x, int: i) = x[i, ..];
function array[$$E] of any $T: col(array[$$E, int] of any $T: x, int: j) = x[.., j];
test has_index(int: i, array[int] of any $T: x) = i in index_set(x);
predicate has_element(any $T: e, array[int] of any $T: x) = e in x;
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of float: keys) =
  [array1d(x)[i] | i in arg_sort(array1d(keys))];
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of int: keys) =
  [array1d(x)[i] | i in arg_sort(array1d(keys))];
function array[int] of $T: sort(array[int] of $T: x);
function array[int] of $$E: arg_sort(array[$$E] of $T: x);

function set of $$E: index_set(array[$$E] of any $T: x);
function set of $$E: index_set_1of2(array[$$E, int] of any $T: x);
function set of $$E: index_set_2of2(array[int, $$E] of any $T: x);
function set of $$E: index_set_1of3(array[$$E, int, int] of any $T: x);
function set of $$E: index_set_2of3(array[int, $$E, int] of any $T: x);
function set of $$E: index_set_3of3(array[int, int, $$E] of any $T: x);
function set of $$E: index_set_1of4(array[$$E, int, int, int] of any $T: x);
function set of $$E: index_set_2of4(array[int, $$E, int, int] of any $T: x);
function set of $$E: index_set_3of4(array[int, int, $$E, int] of any $T: x);
function set of $$E: index_set_4of4(array[int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of5(array[$$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of5(array[int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_3of5(array[int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_4of5(array[int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_5of5(array[int, int, int, int, $$E] of any $T: x);
function set of $$E: index_set_1of6(array[$$E, int, int, int, int, int] of any $T: x);
function set of $$E: index_set_2of6(array[int, $$E, int, int, int, int] of any $T: x);
function set of $$E: index_set_3of6(array[int, int, $$E, int, int, int] of any $T: x);
function set of $$E: index_set_4of6(array[int, int, int, $$E, int, int] of any $T: x);
function set of $$E: index_set_5of6(array[int, int, int, int, $$E, int] of any $T: x);
function set of $$E: index_set_6of6(array[int, int, int, int, int, $$E] of any $T: x);
test index_sets_agree(array[int] of any $T: x, array[int] of any $V: y) =
  index_set(x) = index_set(y);
test index_sets_agree(array[int, int] of any $T: x, array[int, int] of any $V: y) =
  index_set_1of2(x) = index_set_1of2(y) /\ index_set_2of2(x) = index_set_2of2(y);
test index_sets_agree(array[int, int, int] of any $T: x, array[int, int, int] of any $V: y) =
  index_set_1of3(x) = index_set_1of3(y) /\ index_set_2of3(x) = index_set_2of3(y) /\
  index_set_3of3(x) = index_set_3of3(y);
test index_sets_agree(array[int, int, int, int] of any $T: x, array[int, int, int, int] of any $V: y) =
  index_set_1of4(x) = index_set_1of4(y) /\ index_set_2of4(x) = index_set_2of4(y) /\
  index_set_3of4(x) = index_set_3of4(y) /\ index_set_4of4(x) = index_set_4of4(y);

function array[int] of any $T: array1d(array[$U] of any $T: x) = [e | e in x];
function array[$$E] of any $T: array1d(set of $$E: a, array[$U] of any $T: x);
function array[$$E, $$F] of any $T: array2d(
    set of $$E: a, set of $$F: b, array[$U] of any $T: x);
function array[$$E, $$F] of any $T: array2d(
    array[int] of $$E: rows, array[int] of $$F: columns, array[int] of any $T: x) =
  arrayNd([i | i in rows, j in columns], [j | i in rows, j in columns], x);
function array[$$E, $$F, $$G] of any $T: array3d(
    set of $$E: a, set of $$F: b, set of $$G: c, array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H] of any $T: array4d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H, $$I] of any $T: array5d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, set of $$I: e,
    array[$U] of any $T: x);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: array6d(
    set of $$E: a, set of $$F: b, set of $$G: c, set of $$H: d, set of $$I: e, set of $$J: f,
    array[$U] of any $T: x);
function array[$$E] of any $T: arrayXd(
    array[$$E] of any $V: like, array[$U] of any $T: x) =
  array1d(index_set(like), x);
function array[$$E, $$F] of any $T: arrayXd(
    array[$$E, $$F] of any $V: like, array[$U] of any $T: x) =
  array2d(index_set_1of2(like), index_set_2of2(like), x);
function array[$$E, $$F, $$G] of any $T: arrayXd(
    array[$$E, $$F, $$G] of any $V: like, array[$U] of any $T: x) =
  array3d(index_set_1of3(like), index_set_2of3(like), index_set_3of3(like), x);
function array[$$E, $$F, $$G, $$H] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H] of any $V: like, array[$U] of any $T: x) =
  array4d(index_set_1of4(like), index_set_2of4(like), index_set_3of4(like), index_set_4of4(like),
    x);
function array[$$E, $$F, $$G, $$H, $$I] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H, $$I] of any $V: like, array[$U] of any $T: x) =
  array5d(index_set_1of5(like), index_set_2of5(like), index_set_3of5(like), index_set_4of5(like),
    index_set_5of5(like), x);
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: arrayXd(
    array[$$E, $$F, $$G, $$H, $$I, $$J] of any $V: like, array[$U] of any $T: x) =
  array6d(index_set_1of6(like), index_set_2of6(like), index_set_3of6(like), index_set_4of6(like),
    index_set_5of6(like), index_set_6of6(like), x);

% The array whose kth element, x[k], has the indices a[k], b[k], ...
function array[$$E] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of any $T: x) =
  array1d(span_of(a), placed(x, a));
function array[$$E, $$F] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of any $T: x) =
  array2d(span_of(a), span_of(b),
    placed(x, refined(a, b)));
function array[$$E, $$F, $$G] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of any $T: x) =
  array3d(span_of(a), span_of(b), span_of(c),
    placed(x, refined(refined(a, b), c)));
function array[$$E, $$F, $$G, $$H] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of any $T: x) =
  array4d(span_of(a), span_of(b), span_of(c), span_of(d),
    placed(x, refined(refined(refined(a, b), c), d)));
function array[$$E, $$F, $$G, $$H, $$I] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of $$I: e, array[int] of any $T: x) =
  array5d(span_of(a), span_of(b), span_of(c), span_of(d), span_of(e),
    placed(x, refined(refined(refined(refined(a, b), c), d), e)));
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: arrayNd(
    array[int] of $$E: a, array[int] of $$F: b, array[int] of $$G: c,
    array[int] of $$H: d, array[int] of $$I: e, array[int] of $$J: f,
    array[int] of any $T: x) =
  array6d(span_of(a), span_of(b), span_of(c), span_of(d), span_of(e), span_of(f),
    placed(x, refined(refined(refined(refined(refined(a, b), c), d), e), f)));
