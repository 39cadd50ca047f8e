% Each job visits the machines in its own order. Finish all jobs as early as possible.
int: jobs;
int: machines;
set of int: Job = 1..jobs;
set of int: Machine = 1..machines;
array[Job, 1..machines] of Machine: route;
array[Job, Machine] of int: duration;
int: horizon = sum (j in Job, m in Machine) (duration[j, m]);

array[Job, Machine] of var 0..horizon: start;
var 0..horizon: makespan;

predicate before(int: j, int: k, int: m) = start[j, m] + duration[j, m] <= start[k, m];

% A job follows its route.
constraint forall (j in Job, s in 2..machines) (
  start[j, route[j, s - 1]] + duration[j, route[j, s - 1]] <= start[j, route[j, s]]
);
constraint forall (j in Job) (
  start[j, route[j, machines]] + duration[j, route[j, machines]] <= makespan
);

% A machine does one job at a time.
constraint forall (m in Machine, j, k in Job where j < k) (before(j, k, m) \/ before(k, j, m));

solve minimize makespan;
