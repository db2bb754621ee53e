using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// Values by age, seniority or year. The first holds before <paramref name="From"/>, and the last for ever.
/// </summary>
internal sealed record Rates(int From, double[] Values)
{
    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Values is var values && (uint)(index - From) < (uint)values.Length
                ? values[index - From]
                : values[index < From ? 0 : values.Length - 1];
    }

    public static implicit operator Rates(double value) => new(0, [value]);

    /// <summary>q(x) = 1 - l(x + 1) / l(x), and 1 from the last age or where nobody is left.</summary>
    public static Rates FromSurvivors(int firstAge, double[] survivors) =>
        new(
            firstAge,
            [
                .. survivors.Select(
                    (alive, x) => alive > 0 && x + 1 < survivors.Length ? 1 - (survivors[x + 1] / alive) : 1
                ),
            ]
        );

    public Rates Times(double factor) => this with { Values = Array.ConvertAll(Values, value => value * factor) };
}

/// <summary>Rates by age for men and for women.</summary>
internal sealed record RatesBySex(Rates Male, Rates Female)
{
    public Rates this[Sex sex] => sex == Sex.Male ? Male : Female;

    public static implicit operator RatesBySex(Rates both) => new(both, both);

    public static implicit operator RatesBySex(double value) => new(value, value);

    public RatesBySex Times(double factor) => new(Male.Times(factor), Female.Times(factor));
}

/// <summary>Multiplies the tariff of loans whose term is at least so many years, by seniority.</summary>
internal sealed record Deformation(int FromTermYears, Rates BySeniority);
