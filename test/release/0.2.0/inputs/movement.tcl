$node_(0) set X_ 314.0
$node_(0) set Y_ 151.0
$node_(1) set X_ 374.0
$node_(1) set Y_ 271.0
$node_(2) set X_ 13.0
$node_(2) set Y_ 237.0
$node_(3) set X_ 179.0
$node_(3) set Y_ 184.0
$node_(4) set X_ 349.0
$node_(4) set Y_ 381.0
$node_(5) set X_ 416.0
$node_(5) set Y_ 302.0
$node_(6) set X_ 67.0
$node_(6) set Y_ 18.0
$node_(7) set X_ 1.0
$node_(7) set Y_ 129.0
$node_(8) set X_ 283.0
$node_(8) set Y_ 233.0
$node_(9) set X_ 351.0
$node_(9) set Y_ 469.0
$ns_ at 5.0 "$node_(0) setdest 55.0 454.0 30.0"
$ns_ at 6.0 "$node_(1) setdest 279.0 97.0 20.0"
$ns_ at 7.0 "$node_(2) setdest 219.0 398.0 26.0"
$ns_ at 8.0 "$node_(3) setdest 304.0 294.0 30.0"
$ns_ at 9.0 "$node_(4) setdest 332.0 246.0 26.0"
$ns_ at 10.0 "$node_(5) setdest 243.0 200.0 30.0"
$ns_ at 11.0 "$node_(6) setdest 436.0 368.0 23.0"
$ns_ at 12.0 "$node_(7) setdest 460.0 151.0 27.0"
$ns_ at 13.0 "$node_(8) setdest 424.0 388.0 21.0"
$ns_ at 14.0 "$node_(9) setdest 155.0 428.0 20.0"
$ns_ at 30.0 "$node_(0) setdest 355.0 398.0 26.0"
$ns_ at 31.0 "$node_(1) setdest 298.0 146.0 30.0"
$ns_ at 32.0 "$node_(2) setdest 399.0 241.0 24.0"
$ns_ at 33.0 "$node_(3) setdest 73.0 84.0 27.0"
$ns_ at 34.0 "$node_(4) setdest 355.0 281.0 27.0"
$ns_ at 35.0 "$node_(5) setdest 498.0 169.0 28.0"
$ns_ at 36.0 "$node_(6) setdest 78.0 217.0 29.0"
$ns_ at 37.0 "$node_(7) setdest 277.0 415.0 20.0"
$ns_ at 38.0 "$node_(8) setdest 35.0 375.0 23.0"
$ns_ at 39.0 "$node_(9) setdest 136.0 419.0 21.0"
$ns_ at 90.0 "$node_(0) setdest 250.0 250.0 1000.0"
