-- The NRTL equation of Renon and Prausnitz, with tau = a + b / T and an ideal vapour. Ammonia is
-- component 1. It is fitted to IAPWS-2001 by:
--   ammix fit nrtl.lua T=280..400:13 Q=0 x=0.05..0.95:19
title = "NRTL"
range = { T = {280, 400} }
parameters = {
  a12 = 1.21782, b12 = -787.5212, a21 = 0.3062989, b21 = -317.8765,
}
alpha = 0.3

function ln_gammas(T, x1, x2)
  local tau12, tau21 = a12 + b12 / T, a21 + b21 / T
  local G12, G21 = exp(-alpha * tau12), exp(-alpha * tau21)
  local around_1, around_2 = x1 + x2 * G21, x2 + x1 * G12
  return x2^2 * (tau21 * (G21 / around_1)^2 + tau12 * G12 / around_2^2),
    x1^2 * (tau12 * (G12 / around_2)^2 + tau21 * G21 / around_1^2)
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
