g3 1 1 0	# problem unknown
 2 2 2 1 0 	# vars, constraints, objectives, ranges, eqns
 1 2 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 2 2 2 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 4 4 	# nonzeros in Jacobian, obj. gradient
 6 6	# max name lengths: constraints, variables
 0 0 1 0 0	# common exprs: b,c,o,c1,o1
V2 0 0	#lid
o2	#*
n3
o5	#^
v0	#radius
n2
C0	#shape
o3	# /
v1	#height
v0	#radius
C1	#shelf
n0
O0 0	#metal
o0	#+
o2	#*
n2
v2	#lid
o2	#*
o2	#*
n6
v0	#radius
v1	#height
O1 1	#volume
o2	#*
v2	#lid
v1	#height
x1	# initial guess
0 2	#radius
r	#2 ranges (rhs's)
0 0.5 4	#shape
1 20	#shelf
b	#2 bounds (on variables)
0 1 10	#radius
0 1 8	#height
k1	#intermediate Jacobian column lengths
2
J0 2	#shape
0 0
1 0
J1 2	#shelf
0 2
1 1
G0 2	#metal
0 0
1 0
G1 2	#volume
0 0
1 0
