function mpc = house
%HOUSE  Five buses. The weights of the house are 1/|x|.
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	135/sqrt(3)	1	1.1	0.9;
	2	1	9	1	0	0	1	1	0	135	1	1.1	0.9;
	3	1	9	1	0	0	1	1	0	135	1	1.1	0.9;
	4	1	9	1	0	0	1	1	0	135	1	1.1	0.9;
	5	1	9	1	0	0	1	1	0	135	1	1.1	0.9;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	1	2	0.01	0.6666666666666666	0	0	0	0	0	0	1	-360	360;
	1	4	0.01	-0.25	0	0	0	0	0	0	1	-360	360;	% a series capacitor
	2	3	0.01	0.5	0	0	0	0	0	0	1	-360	360;
	2	5	0.01	0.2	0	0	0	0	0	0	1	-360	360;
	3	4	0.01	0.3333333333333333	0	0	0	0	0	0	1	-360	360;
	3	5	0.01	4	0	0	0	0	0	0	1	-360	360;
];
