namespace Projection.Actuarial.Simulation;

/// <summary>How a risk's yearly draw departs from the plan.</summary>
internal enum RiskLaw
{
    /// <summary>Adds σZ.</summary>
    Normal,

    /// <summary>Multiplies by exp(σZ − σ²/2).</summary>
    Lognormal,

    /// <summary>Adds a fixed size with a given probability.</summary>
    Jump,

    /// <summary>Re-estimates reserves as each year's re-reserving of a bootstrapped triangle does.</summary>
    Bootstrap,

    /// <summary>
    /// A random number of large claims or events, each with a random cost, from the laws that the segments state.
    /// </summary>
    Compound,
}
