-- Cubic plus association, Kontogeorgis and others (1996, 1999), with an iteration for the free sites.
-- It equals the built-in model cpa:k12=-0.48574.
title = "CPA as a file"
units = "si"
parameters = { k12 = -0.48574 }

local R = 8.314462618
local fluids = {
  { Tc = 405.6, a0 = 0.21956, b = 20.137e-6, c1 = 1.0899, eps = 5823.0, beta = 0.71921, n = 1 },
  { Tc = 647.3, a0 = 0.12277, b = 14.515e-6, c1 = 0.67359, eps = 16655, beta = 0.0692, n = 2 },
}

local function covolume(s) return s.x * fluids[1].b + (1 - s.x) * fluids[2].b end

-- Newton's method on X_i (1 + sum_j bond_ij X_j) = 1.
local function free_sites(bond)
  local X1 = 2 / (1 + sqrt(1 + 4 * (bond[1][1] + bond[1][2])))
  local X2 = 2 / (1 + sqrt(1 + 4 * (bond[2][1] + bond[2][2])))
  repeat
    local J12, J21 = bond[1][2] * X1, bond[2][1] * X2
    local own1, own2 = bond[1][1] * X1, bond[2][2] * X2
    local busy1, busy2 = 1 + own1 + bond[1][2] * X2, 1 + own2 + bond[2][1] * X1
    local miss1, miss2 = X1 * busy1 - 1, X2 * busy2 - 1
    local J11, J22 = busy1 + own1, busy2 + own2
    local determinant = J11 * J22 - J12 * J21
    X1 = max(X1 - (J22 * miss1 - J12 * miss2) / determinant, X1 / 5)
    X2 = max(X2 - (J11 * miss2 - J21 * miss1) / determinant, X2 / 5)
  until abs(miss1) + abs(miss2) < 1e-10
  return { X1, X2 }
end

function greatest_rho(s) return 1 / covolume(s) end

function residual(s)
  local z, b = { s.x, 1 - s.x }, covolume(s)
  local g = 1 / (1 - 1.9 * b * s.rho / 4)
  local function root_a(f) return sqrt(f.a0) * abs(1 + f.c1 * (1 - sqrt(s.T / f.Tc))) end
  local a, bond = 0, { {}, {} }
  for i, p in ipairs(fluids) do
    for j, q in ipairs(fluids) do
      a = a + z[i] * z[j] * root_a(p) * root_a(q) * (i == j and 1 or 1 - k12)
      local Delta = (exp((p.eps + q.eps) / (2 * R * s.T)) - 1) * (p.b + q.b) / 2 * sqrt(p.beta * q.beta) * g
      bond[i][j] = s.rho * z[j] * q.n * Delta
    end
  end
  local energy = -log(1 - b * s.rho) - a / (R * s.T * b) * log(1 + b * s.rho)
  for i, X in ipairs(free_sites(bond)) do
    energy = energy + 2 * z[i] * fluids[i].n * (log(X) - X / 2 + 1 / 2)
  end
  return energy
end
