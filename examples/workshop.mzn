% Jobs share a crew. Some must wait for others. Finish them all as early as possible.
include "cumulative.mzn";

enum Job;
int: crew;                        % people in the workshop
array[Job] of int: hours;
array[Job] of int: hands;         % people that a job needs throughout
array[Job] of set of Job: after;  % the jobs that it waits for

int: horizon = sum(hours);
array[Job] of var 0..horizon: start;
var 0..horizon: finish;

predicate precedes(Job: a, Job: b) = start[a] + hours[a] <= start[b];

constraint forall (b in Job, a in after[b]) (precedes(a, b));
constraint cumulative(start, hours, hands, crew);
constraint forall (j in Job) (start[j] + hours[j] <= finish);

solve :: int_search(start, smallest, indomain_min) minimize finish;

output ["\(j): \(start[j]) to \(start[j] + hours[j])\n" | j in Job];
