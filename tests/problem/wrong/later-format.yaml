title: From the future
format: 2  #! Upgrade
wormholes: 3
