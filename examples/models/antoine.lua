-- An Antoine form whose two coefficients are cubics in the mass fraction. It is fitted to
-- IAPWS-2001 by:
--   ammix fit antoine.lua T=280..400:13 Q=0 w=0..1:21
title = "Antoine form"
units = { T = "K", p = "kPa" }
range = { T = {280, 400} }
parameters = {
  a0 = 7.886738, a1 = -4.158776, a2 = 4.6448, a3 = -1.448798,
  b0 = 2185.313, b1 = -3106.736, b2 = 3056.434, b3 = -966.4544,
}

function bubble_p(s)
  local a = a0 + a1 * s.w + a2 * s.w^2 + a3 * s.w^3
  local b = b0 + b1 * s.w + b2 * s.w^2 + b3 * s.w^3
  return 10 ^ (a - b / s.T)
end
