<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.sdtm.core.equations">
    <equation id="advection" name="Advection" fields="u" sample="samples/advection.toml">
      <description>A profile carried along x at a given speed. Unless x is periodic, the inflow side needs a condition.</description>
      <formula>u_t + c*u_x = 0</formula>
      <parameter name="c" default="1" description="Speed along x"/>
    </equation>
    <equation id="burgers" name="Viscous Burgers" fields="u" sample="samples/burgers.toml">
      <description>A wave along x that steepens into a front, whose width the viscosity sets.</description>
      <formula>u_t + u*u_x = nu*u_xx</formula>
      <parameter name="nu" default="0.01/pi" description="Viscosity"/>
    </equation>
    <equation id="allen-cahn" name="Allen-Cahn" fields="u" sample="samples/allen-cahn.toml">
      <description>A phase field that separates into regions of -1 and 1 with thin layers between them, in any dimension.</description>
      <formula>u_t = eps^2*lap(u) + rate*(u - u^3)</formula>
      <parameter name="eps" default="0.01" description="Square root of the diffusivity; a layer is about eps/sqrt(rate) wide"/>
      <parameter name="rate" default="1" description="Rate of the reaction"/>
    </equation>
    <equation id="navier-stokes" name="Incompressible Navier-Stokes" fields="u,v,p" sample="samples/navier-stokes.toml">
      <description>Plane flow of unit density on the axes x and y, with velocity (u, v) and pressure p.</description>
      <formula>u_t + u*u_x + v*u_y + p_x = nu*lap(u) + f</formula>
      <formula>v_t + u*v_x + v*v_y + p_y = nu*lap(v) + g</formula>
      <formula>u_x + v_y = 0</formula>
      <parameter name="nu" default="1" description="Kinematic viscosity"/>
      <parameter name="f" default="0" description="Body force along x"/>
      <parameter name="g" default="0" description="Body force along y"/>
    </equation>
    <equation id="heat" name="Heat" fields="u" sample="samples/heat.toml">
      <description>Conduction or diffusion with a source, in any dimension.</description>
      <formula>u_t = kappa*lap(u) + q</formula>
      <parameter name="kappa" default="1" description="Diffusivity"/>
      <parameter name="q" default="0" description="Source, as a rate of change of u"/>
    </equation>
    <equation id="radial-heat" name="Radial heat" fields="u" sample="samples/radial-heat.toml">
      <description>Conduction in a cylinder or a ball, along the radius r.</description>
      <formula>u_t = kappa*(u_rr + m/r*u_r) + q</formula>
      <parameter name="kappa" default="1" description="Diffusivity"/>
      <parameter name="m" default="2" description="1 for a cylinder, 2 for a ball"/>
      <parameter name="q" default="0" description="Source, as a rate of change of u"/>
    </equation>
    <equation id="wave" name="Wave" fields="u" sample="samples/wave.toml">
      <description>Waves on a string or a membrane, or sound, in any dimension.</description>
      <formula>u_tt + damping*u_t = c^2*lap(u)</formula>
      <parameter name="c" default="1" description="Speed of the waves"/>
      <parameter name="damping" default="0" description="Rate at which drag takes velocity"/>
    </equation>
    <equation id="beam" name="Euler-Bernoulli beam" fields="u" sample="samples/beam.toml">
      <description>The deflection of a slender beam along x. Each end needs two conditions.</description>
      <formula>u_tt + damping*u_t + stiffness*u_xxxx = load</formula>
      <parameter name="stiffness" default="1" description="Bending stiffness EI over the mass per length"/>
      <parameter name="damping" default="0" description="Rate at which drag takes velocity"/>
      <parameter name="load" default="0" description="Force per mass"/>
    </equation>
    <equation id="sine-gordon" name="Sine-Gordon" fields="u" sample="samples/sine-gordon.toml">
      <description>The angle in a chain of coupled pendulums, or the phase across a long Josephson junction.</description>
      <formula>u_tt = lap(u) - sin(u)</formula>
    </equation>
    <equation id="kdv" name="Korteweg-de Vries" fields="u" sample="samples/kdv.toml">
      <description>Long waves along x whose steepening is balanced by dispersion. Unless x is periodic, x_min needs one condition and x_max two.</description>
      <formula>u_t + a*u*u_x + b*u_xxx = 0</formula>
      <parameter name="a" default="6" description="Strength of the steepening"/>
      <parameter name="b" default="1" description="Dispersion"/>
    </equation>
    <equation id="schroedinger" name="Nonlinear Schroedinger" fields="u,v" sample="samples/schroedinger.toml">
      <description>The equation i psi_t + lap(psi)/2 + (g |psi|^2 - potential) psi = 0 for psi = u + i v, in any dimension.</description>
      <formula>u_t + lap(v)/2 + (g*(u^2 + v^2) - potential)*v = 0</formula>
      <formula>v_t - lap(u)/2 - (g*(u^2 + v^2) - potential)*u = 0</formula>
      <parameter name="g" default="1" description="Nonlinearity: positive focuses, negative defocuses"/>
      <parameter name="potential" default="0" description="Potential energy"/>
    </equation>
    <equation id="shallow-water" name="Shallow water" fields="h,u" sample="samples/shallow-water.toml">
      <description>The depth h and velocity u of long waves in a channel along x, until they break.</description>
      <formula>h_t + d(h*u, x) = 0</formula>
      <formula>u_t + u*u_x + g*d(h + bed, x) = 0</formula>
      <parameter name="g" default="9.81" description="Gravity"/>
      <parameter name="bed" default="0" description="Height of the bed"/>
    </equation>
    <equation id="kuramoto-sivashinsky" name="Kuramoto-Sivashinsky" fields="u" sample="samples/kuramoto-sivashinsky.toml">
      <description>The slope of an unstable front along x: long waves grow and short ones decay. Chaotic on a long domain.</description>
      <formula>u_t + u*u_x + u_xx + nu*u_xxxx = 0</formula>
      <parameter name="nu" default="1" description="Damping of short waves"/>
    </equation>
    <equation id="fisher-kpp" name="Fisher-KPP" fields="u" sample="samples/fisher-kpp.toml">
      <description>A population that spreads and grows to its capacity of 1, in any dimension.</description>
      <formula>u_t = D*lap(u) + rate*u*(1 - u)</formula>
      <parameter name="D" default="1" description="Diffusivity"/>
      <parameter name="rate" default="1" description="Growth rate of a sparse population"/>
    </equation>
    <equation id="gray-scott" name="Gray-Scott" fields="u,v" sample="samples/gray-scott.toml">
      <description>A fuel u and an autocatalyst v that form spots and stripes, in any dimension.</description>
      <formula>u_t = Du*lap(u) - u*v^2 + feed*(1 - u)</formula>
      <formula>v_t = Dv*lap(v) + u*v^2 - (feed + kill)*v</formula>
      <parameter name="Du" default="1" description="Diffusivity of u"/>
      <parameter name="Dv" default="0.1" description="Diffusivity of v"/>
      <parameter name="feed" default="0.04" description="Rate of the flow through the reactor"/>
      <parameter name="kill" default="0.06" description="Rate at which v decays"/>
    </equation>
    <equation id="fitzhugh-nagumo" name="FitzHugh-Nagumo" fields="v,w" sample="samples/fitzhugh-nagumo.toml">
      <description>An excitable medium with voltage v and recovery w, in any dimension. Only v takes boundary conditions.</description>
      <formula>v_t = D*lap(v) + v*(1 - v)*(v - a) - w</formula>
      <formula>w_t = eps*(v - gamma*w)</formula>
      <parameter name="D" default="1" description="Diffusivity of the voltage"/>
      <parameter name="a" default="0.1" description="Threshold"/>
      <parameter name="eps" default="0.005" description="Rate of recovery"/>
      <parameter name="gamma" default="2" description="Decay of the recovery"/>
    </equation>
    <equation id="cahn-hilliard" name="Cahn-Hilliard" fields="u" sample="samples/cahn-hilliard.toml">
      <description>A conserved mixture that separates into regions of -1 and 1, in any dimension. Each wall needs two conditions.</description>
      <formula>u_t = mobility*lap(u^3 - u - eps^2*lap(u))</formula>
      <parameter name="eps" default="0.03" description="About the width of a layer"/>
      <parameter name="mobility" default="1" description="Mobility"/>
    </equation>
    <equation id="black-scholes" name="Black-Scholes" fields="V" sample="samples/black-scholes.toml">
      <description>The value of an option against the price S of the asset, with t the time left until expiry.</description>
      <formula>V_t = sigma^2/2*S^2*V_SS + (r - dividend)*S*V_S - r*V</formula>
      <parameter name="sigma" default="0.2" description="Volatility"/>
      <parameter name="r" default="0.05" description="Interest rate"/>
      <parameter name="dividend" default="0" description="Dividend yield"/>
    </equation>
    <equation id="advection-diffusion-reaction" name="Advection, diffusion and reaction" fields="c" sample="samples/advection-diffusion-reaction.toml">
      <description>A substance that a flow carries while it spreads and reacts, in any dimension.</description>
      <formula>c_t + div(velocity*c) = div(D*grad(c)) - decay*c + source</formula>
      <parameter name="velocity" default="0" description="Velocity of the flow, as in [1, 0]"/>
      <parameter name="D" default="1" description="Diffusivity"/>
      <parameter name="decay" default="0" description="Rate of first-order decay"/>
      <parameter name="source" default="0" description="Any other source or reaction, which may depend on c"/>
    </equation>
    <equation id="elasticity" name="Linear elasticity" fields="u,v,w" sample="samples/elasticity.toml">
      <description>Small motions of an isotropic solid with displacement U, in plane strain on two axes. A free surface has dot(stress, n) = 0.</description>
      <formula>rho*(U_tt + damping*U_t) = div(stress) + force</formula>
      <vector name="U" components="u,v,w"/>
      <parameter name="rho" default="1" description="Density"/>
      <parameter name="E" default="1" description="Young's modulus"/>
      <parameter name="nu" default="0.3" description="Poisson's ratio"/>
      <parameter name="damping" default="0" description="Rate at which drag takes velocity"/>
      <parameter name="force" default="0" description="Body force on a unit volume, as in [0, -1]"/>
      <parameter name="strain" default="(grad(U) + transpose(grad(U)))/2" description="Strain"/>
      <parameter name="stress" default="E/(1 + nu)*(strain + nu/(1 - 2*nu)*trace(strain)*I)" description="Stress, by Hooke's law"/>
    </equation>
    <equation id="boussinesq" name="Boussinesq convection" fields="u,v,w,p,T" sample="samples/boussinesq.toml">
      <description>Incompressible flow of unit density with velocity U and pressure p, driven by the buoyancy of the temperature T.</description>
      <formula>U_t + dot(grad(U), U) + grad(p) = nu*lap(U) - alpha*T*gravity</formula>
      <formula>div(U) = 0</formula>
      <formula>T_t + dot(U, grad(T)) = kappa*lap(T) + q</formula>
      <vector name="U" components="u,v,w"/>
      <parameter name="nu" default="1" description="Kinematic viscosity"/>
      <parameter name="kappa" default="1" description="Thermal diffusivity"/>
      <parameter name="alpha" default="1" description="Coefficient of thermal expansion"/>
      <parameter name="gravity" default="[0, -1]" description="Acceleration of gravity, with a component for each axis"/>
      <parameter name="q" default="0" description="Heating, as a rate of change of T"/>
    </equation>
    <equation id="euler" name="Euler equations" fields="rho,m1,m2,m3,E" sample="samples/euler.toml">
      <description>An ideal gas without viscosity, in conservation form: density rho, momentum M and total energy E on a unit volume.</description>
      <formula>rho_t + div(M) = 0</formula>
      <formula>M_t + div(outer(M, U) + p*I) = rho*gravity</formula>
      <formula>E_t + div((E + p)*U) = dot(M, gravity)</formula>
      <vector name="M" components="m1,m2,m3"/>
      <parameter name="gamma" default="1.4" description="Ratio of the specific heats"/>
      <parameter name="gravity" default="0" description="Acceleration of gravity, as in [0, -1]"/>
      <parameter name="U" default="M/rho" description="Velocity"/>
      <parameter name="p" default="(gamma - 1)*(E - dot(M, U)/2)" description="Pressure, by the equation of state"/>
    </equation>
    <equation id="complex-schroedinger" name="Schroedinger, complex" fields="psi" sample="samples/complex-schroedinger.toml">
      <description>A wave function in a potential, in any dimension. With g other than 0 it is the nonlinear or Gross-Pitaevskii equation.</description>
      <formula>i*hbar*psi_t = -hbar^2/(2*mass)*lap(psi) + (potential - g*abs(psi)^2)*psi</formula>
      <parameter name="hbar" default="1" description="Reduced Planck constant"/>
      <parameter name="mass" default="1" description="Mass"/>
      <parameter name="potential" default="0" description="Potential energy; a negative imaginary part absorbs"/>
      <parameter name="g" default="0" description="Nonlinearity: focusing if positive"/>
    </equation>
    <equation id="ginzburg-landau" name="Complex Ginzburg-Landau" fields="A" sample="samples/ginzburg-landau.toml">
      <description>The amplitude of an oscillating medium, in any dimension. Plane waves are all unstable if 1 + b*c is negative.</description>
      <formula>A_t = A + (1 + i*b)*lap(A) - (1 + i*c)*abs(A)^2*A</formula>
      <parameter name="b" default="0" description="Linear dispersion"/>
      <parameter name="c" default="1" description="Nonlinear dispersion"/>
    </equation>
  </extension>
</plugin>
