namespace Projection.Actuarial.Solvency.Catastrophe;

internal static class Perils
{
    /// <summary>Whether it is one of the five that go by country and zone (Articles 121 to 125).</summary>
    public static bool IsNatural(this Peril peril) =>
        peril is Peril.Windstorm or Peril.Earthquake or Peril.Flood or Peril.Hail or Peril.Subsidence;

    /// <summary>Whether it belongs to the health module (Articles 160 to 163).</summary>
    public static bool IsHealth(this Peril peril) =>
        peril is Peril.MassAccident or Peril.AccidentConcentration or Peril.Pandemic;
}
