% Random numbers.

function int: uniform(int: low, int: high);
function float: uniform(float: low, float: high);
function float: normal(float: mean, float: deviation);
function float: lognormal(float: mean, float: deviation);
function float: exponential(float: rate);
function float: gamma(float: shape, float: scale);
function float: weibull(float: shape, float: scale);
function float: cauchy(float: location, float: scale);
function float: chisquared(float: freedom);
function float: fdistribution(float: freedom1, float: freedom2);
function float: tdistribution(float: freedom);
function int: poisson(float: mean);
function int: binomial(int: trials, float: chance);
function bool: bernoulli(float: chance);
function int: discrete_distribution(array[int] of int: weights);
