namespace Projection.Actuarial.Forecasting;

/// <summary>The parts of an unobserved-components model. Each is driven by a noise of its own.</summary>
internal enum UcmComponent
{
    Irregular,
    Level,
    Slope,
    Season,
    Cycle,
    Autoregression,
}

internal enum SeasonForm
{
    /// <summary>The effects of one whole season add up to noise.</summary>
    Dummy,

    /// <summary>A sum of undamped cycles, at the season's frequency and its multiples.</summary>
    Trigonometric,
}

/// <summary>
/// The first six are the noise variances of the components, in the order of <see cref="UcmComponent"/>.
/// </summary>
internal enum UcmParameter
{
    IrregularVariance,
    LevelVariance,
    SlopeVariance,
    SeasonVariance,
    CycleVariance,
    AutoregressionVariance,
    CycleDamping,
    CyclePeriod,
    AutoregressionCoefficient,
}

/// <summary>y(t) = level + season + cycle + autoregression + Σ φ(i) y(t − i) + Σ θ(j) x(j, t) + irregular.</summary>
internal sealed record UcmModel(IReadOnlyList<UcmComponent> Components)
{
    /// <summary>The parameters that are given. The others are estimated.</summary>
    public IReadOnlyDictionary<UcmParameter, double> Fixed { get; init; } = new Dictionary<UcmParameter, double>();

    public int SeasonLength { get; init; }

    public SeasonForm SeasonForm { get; init; }

    public int Lags { get; init; }

    public IReadOnlyList<Regressor> Regressors { get; init; } = [];

    public IEnumerable<UcmParameter> Parameters =>
        Enum.GetValues<UcmParameter>().Where(parameter => Has(ComponentOf(parameter)));

    public UcmParameter[] Free => [.. Parameters.Where(parameter => !Fixed.ContainsKey(parameter))];

    /// <summary>The k of the AIC. Diffuse states, which include θ, do not count.</summary>
    public int EstimatedParameters => Free.Length + Lags;

    public bool HasUndampedCycle => Has(UcmComponent.Cycle) && Fixed.GetValueOrDefault(UcmParameter.CycleDamping) == 1;

    public static bool IsVariance(UcmParameter parameter) => parameter <= UcmParameter.AutoregressionVariance;

    public static UcmComponent ComponentOf(UcmParameter parameter) =>
        parameter switch
        {
            UcmParameter.CycleDamping or UcmParameter.CyclePeriod => UcmComponent.Cycle,
            UcmParameter.AutoregressionCoefficient => UcmComponent.Autoregression,
            _ => (UcmComponent)parameter,
        };

    /// <summary>The name under which users know a component or a parameter.</summary>
    public static string Name(Enum member) =>
        System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    public bool Has(UcmComponent component) => Components.Contains(component);

    /// <summary>Whether a component has no level of its own, so that without noise it is zero throughout.</summary>
    public bool IsStationary(UcmComponent component) =>
        component is UcmComponent.Irregular or UcmComponent.Autoregression
        || (component == UcmComponent.Cycle && !HasUndampedCycle);

    public UcmModel Without(UcmComponent component) =>
        this with
        {
            Components = [.. Components.Where(other => other != component)],
            Fixed = Fixed.Where(entry => ComponentOf(entry.Key) != component).ToDictionary(),
        };

    public UcmModel With(UcmParameter parameter, double value) =>
        this with
        {
            Fixed = new Dictionary<UcmParameter, double>(Fixed) { [parameter] = value },
        };

    public UcmModel WithoutNoiseIn(UcmComponent component) =>
        IsStationary(component) ? Without(component) : With((UcmParameter)component, 0);

    public void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Lags);
        foreach (var (parameter, value) in Fixed.OrderBy(entry => entry.Key))
        {
            var (allowed, range) = parameter switch
            {
                UcmParameter.CycleDamping => (value is >= 0 and <= 1, "from 0 to 1"),
                UcmParameter.CyclePeriod => (value > 2, "above 2"),
                UcmParameter.AutoregressionCoefficient => (Math.Abs(value) < 1, "strictly between -1 and 1"),
                _ => (value >= 0, "of zero or more"),
            };
            Require(allowed && double.IsFinite(value), $"{Name(parameter)} is {value}", $"Give a value {range}");
            Require(
                Has(ComponentOf(parameter)),
                $"{Name(parameter)} is fixed, but the model has no {Name(ComponentOf(parameter))}",
                "Add that component"
            );
        }

        Require(
            Has(UcmComponent.Level) || !Has(UcmComponent.Slope),
            "the model has a slope but no level",
            "Add the level"
        );
        Require(
            SeasonLength >= 2 || !Has(UcmComponent.Season),
            $"a season needs at least 2 periods and has {SeasonLength}",
            "Give its length or leave it out"
        );
        Require(
            Parameters.Any(p => IsVariance(p) && Fixed.GetValueOrDefault(p, 1) > 0),
            "every variance is fixed at zero",
            "Leave one free or positive"
        );
    }

    private static void Require(bool condition, string cause, string mend)
    {
        if (!condition)
        {
            throw new FitException(cause, mend);
        }
    }
}
