-- The two-constant equation of Margules, with A = a + b / T and an ideal vapour. Ammonia is
-- component 1. It is fitted to IAPWS-2001 by:
--   ammix fit margules.lua T=280..400:13 Q=0 x=0.05..0.95:19
title = "Margules"
range = { T = {280, 400} }
parameters = {
  a12 = 3.112557, b12 = -1792.265, a21 = 1.348206, b21 = -1067.711,
}

function ln_gammas(T, x1, x2)
  local A12, A21 = a12 + b12 / T, a21 + b21 / T
  return x2^2 * (A12 + 2 * (A21 - A12) * x1), x1^2 * (A21 + 2 * (A12 - A21) * x2)
end

function partial_pressures(s)
  local ln_gamma_1, ln_gamma_2 = ln_gammas(s.T, s.x, 1 - s.x)
  return s.x * exp(ln_gamma_1) * state{T = s.T, Q = 0, x = 1}.p,
    (1 - s.x) * exp(ln_gamma_2) * state{T = s.T, Q = 0, x = 0}.p
end

function bubble_p(s)
  local ammonia, water = partial_pressures(s)
  return ammonia + water
end

function x_vap(s)
  local ammonia, water = partial_pressures(s)
  return ammonia / (ammonia + water)
end
