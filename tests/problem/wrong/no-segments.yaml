title: Nothing yet
segments: []  #! needs 'segments'
