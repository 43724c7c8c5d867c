just some words  #! This is not a problem
