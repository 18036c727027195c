# Loads spectrum.json and admm.mtx, and compares the rate with a dense solve. See docs/reference/commands.md.

using JSON, LinearAlgebra, MatrixMarket

spectrum = JSON.parsefile("spectrum.json")
listed = [complex(v["re"], v["im"]) for v in spectrum["eigenvalues"] for _ in 1:v["multiplicity"]]

admm = Matrix(MatrixMarket.mmread("admm.mtx"))
moduli = sort(abs.(eigvals(admm)))
@assert length(listed) == length(moduli) && abs(moduli[end-1] - spectrum["rate"]) < 1e-10
