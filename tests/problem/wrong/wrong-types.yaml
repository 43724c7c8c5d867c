given: [1, 2]  #! Expected keys with their values, but found a list
segments:  #! Expected a list
  length: 1 m
