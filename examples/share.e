$ Share a bill among the friends who turn up, so that each pays at most `most`. If nobody comes, the
$ division is undefined. Try --undefined relational, kleene and strict: only the last refuses to
$ call the evening off.

given bill : int(0..1000), most : int(0..1000), friends : int(1..10)
find comes : array[1..friends] of bool, cancelled : bool
such that
  $ It is called off exactly if nobody comes.
  cancelled <-> !(exists i : 1..friends . comes[i]),

  $ Otherwise each share, rounded down, is affordable.
  cancelled \/ bill / (sum i : 1..friends . boolToInt(comes[i])) <= most
