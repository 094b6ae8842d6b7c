-- Uses each declaration and each kind of function of format 1. It is not a fit to anything.
format = 1
title = "Format 1"
source = "A stored fixture"
units = { "mass", p = "kPa" }
range = { T = {0, 150}, p = {1, 5000}, w = {0, 0.9} }
parameters = { a = {7.4, -0.5}, b0 = 2000, b1 = -900, rho0 = 1000 }

function bubble_p(s)
  return 10 ^ (a[1] + a[2] * s.w - (b0 + b1 * s.w) / (s.T + 273.15))
end

function w_vap(s)
  return 1 - (1 - s.x) * state{T = s.T, Q = 0, x = 0, model = "iapws2001"}.p / s.p
end

function rho_liq(s) return rho0 - 380 * s.w end
function v_vap(s) return 0.48 * (s.T + 273.15) / s.p end
function h_liq(s) return 4.2 * s.T end
function h_vap(s) return 1500 + 2 * s.T end
function cp_liq(s) return 4.2 end
function s_liq(s) return 4.2 * log((s.T + 273.15) / 273.15) end
