title: !!python/object/apply:os.getcwd []  #! no meaning here
