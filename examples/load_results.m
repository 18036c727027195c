% Loads spectrum.json and admm.mtx, and compares the rate with a dense solve. See docs/reference/commands.md.

spectrum = jsondecode(fileread('spectrum.json'));
listed = spectrum.eigenvalues;
values = repelem(complex([listed.re], [listed.im]), [listed.multiplicity]);

% After the comments come the sizes, then one entry on each line.
file = fopen('admm.mtx');
rows = cell2mat(textscan(file, '%f %f %f', 'CommentStyle', '%'));
fclose(file);
admm = sparse(rows(2:end, 1), rows(2:end, 2), rows(2:end, 3), rows(1, 1), rows(1, 2));
moduli = sort(abs(eig(full(admm))));
assert(numel(values) == numel(moduli) && abs(moduli(end - 1) - spectrum.rate) < 1e-10)
