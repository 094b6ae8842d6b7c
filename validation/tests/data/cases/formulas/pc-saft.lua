-- PC-SAFT as its paper prints it, with the free sites by damped substitution.
units = "si"
parameters = { k12 = -0.16485 }
local NA = 6.02214076e-7
local m, sigma, eps = { 3.061, 1.0656 }, { 2.1547, 3.0007 }, { 134.99, 366.51 }
local epsAB, kappa = { 898.88, 2500.7 }, { 1.4197, 0.034868 }
local universal = {
  { 0.9105631445, -0.3084016918, -0.0906148351, 0.7240946941, -0.5755498075, 0.0976883116 },
  { 0.6361281449, 0.1860531159, 0.4527842806, 2.2382791861, 0.6995095521, -0.2557574982 },
  { 2.6861347891, -2.5030047259, 0.5962700728, -4.0025849485, 3.8925673390, -9.1558561530 },
  { -26.547362491, 21.419793629, -1.7241829131, -21.003576815, -17.215471648, 20.642075974 },
  { 97.759208784, -65.255885330, -4.1302112531, 26.855641363, 192.67226447, -38.804430052 },
  { -159.59154087, 83.318680481, 13.776631870, 206.55133841, -161.82646165, 93.626774077 },
  { 91.297774084, -33.746922930, -8.6728470368, -355.60235612, -165.20769346, -29.666905585 },
}

local function integral(first, mean, eta)
  local sum = 0
  for k, row in ipairs(universal) do
    sum = sum + (row[first] + (mean - 1) / mean * (row[first + 1] + (mean - 2) / mean * row[first + 2])) * eta ^ (k - 1)
  end
  return sum
end

function residual(s)
  local z, N, d, zeta = { s.x, 1 - s.x }, s.rho * NA, {}, {}
  for i = 1, 2 do d[i] = sigma[i] * (1 - 0.12 * exp(-3 * eps[i] / s.T)) end
  for n = 0, 3 do zeta[n] = pi / 6 * N * (z[1] * m[1] * d[1] ^ n + z[2] * m[2] * d[2] ^ n) end
  local eta, mean = zeta[3], z[1] * m[1] + z[2] * m[2]
  if eta >= 0.74048 then return nil end
  local v = 1 - eta
  local spheres = (3 * zeta[1] * zeta[2] / v + zeta[2] ^ 3 / (eta * v ^ 2) + (zeta[2] ^ 3 / eta ^ 2 - zeta[0]) * log(v)) / zeta[0]
  local energy, S1, S2, bond = mean * spheres, 0, 0, { {}, {} }
  for i = 1, 2 do
    for j = 1, 2 do
      local q = zeta[2] * d[i] * d[j] / (d[i] + d[j])
      local g = 1 / v + 3 * q / v ^ 2 + 2 * q ^ 2 / v ^ 3
      local e = sqrt(eps[i] * eps[j]) * (i ~= j and 1 - k12 or 1) / s.T
      local size = z[i] * z[j] * m[i] * m[j] * ((sigma[i] + sigma[j]) / 2) ^ 3
      S1, S2 = S1 + size * e, S2 + size * e ^ 2
      bond[i][j] = N * z[j] * g * (exp((epsAB[i] + epsAB[j]) / (2 * s.T)) - 1) * sqrt(kappa[i] * kappa[j] * (sigma[i] * sigma[j]) ^ 3)
      if i == j then energy = energy - z[i] * (m[i] - 1) * log(g) end
    end
  end
  local C = 1 / (1 + mean * (8 * eta - 2 * eta ^ 2) / v ^ 4 + (1 - mean) * (20 * eta - 27 * eta ^ 2 + 12 * eta ^ 3 - 2 * eta ^ 4) / (v * (2 - eta)) ^ 2)
  energy = energy - pi * N * (2 * integral(1, mean, eta) * S1 + mean * C * integral(4, mean, eta) * S2)
  local X = { 1, 1 }
  repeat
    local change = 0
    for i = 1, 2 do
      local new = (X[i] + 1 / (1 + bond[i][1] * X[1] + bond[i][2] * X[2])) / 2
      if abs(new / X[i] - 1) > change then change = abs(new / X[i] - 1) end
      X[i] = new
    end
  until change < 1e-14
  for i = 1, 2 do energy = energy + 2 * z[i] * (log(X[i]) - X[i] / 2 + 1 / 2) end
  return energy
end
