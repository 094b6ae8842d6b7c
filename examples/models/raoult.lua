-- Raoult's law: an ideal liquid under an ideal vapour, on the vapour pressures of IAPWS-2001.
-- Above 405 K ammonia has no vapour pressure, and so this has no answer.
title = "Raoult's law"

function ammonia_p(s)
  return s.x * state{T = s.T, Q = 0, x = 1}.p
end

function bubble_p(s)
  return ammonia_p(s) + (1 - s.x) * state{T = s.T, Q = 0, x = 0}.p
end

function x_vap(s)
  return ammonia_p(s) / s.p
end
