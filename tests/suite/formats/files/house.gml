Creator "a test [of brackets]"
graph
[
  # a comment
  directed 0
  node [ id 10 label "a" graphics [ x 1.0 y 2.0 ] ]
  node [ id 20 label "b" ]
  node [ id 30 label "c" ]
  edge [ source 10 target 20 weight 1.5 ]
  edge [ target 30 source 20 value 9 weight 2 ]
  edge [ source 30 target 40 weight 3 graphics [ source 10 target 30 ] ]
  edge [ source 40 target 10 weight 4 label "edge ]" ]
  edge [ source 50 target 20 weight "5" ]
  edge [ id 1 source 50 target 30 weight 2.5E-1 ]
  node [ id 40 label "d" ]
  node [ id 50 label "e" ]
]
