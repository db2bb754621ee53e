namespace Projection.Actuarial.Business.Loans;

/// <summary>Rows by entry age, of any lengths. An age outside them takes the nearest row.</summary>
internal sealed record DurationTable(int FirstAge, double[][] Rows)
{
    public int LastAge => FirstAge + Rows.Length - 1;

    public double[] this[int age] => Rows[Math.Clamp(age - FirstAge, 0, Rows.Length - 1)];
}

/// <summary>The probability L(x, k) of being still off work k months after stopping at age x.</summary>
internal sealed class PersistenceLaw
{
    /// <summary>A claim as old as the longest loan can last as long again.</summary>
    public const int Months = (2 * Loan.LongestTerm) + 24;

    private readonly DurationTable table;

    private PersistenceLaw(DurationTable table, DisabilityStates? states = null)
    {
        this.table = table;
        States = states;
    }

    /// <summary>Nobody stays.</summary>
    public static PersistenceLaw None { get; } = FromExitRates([(Months, 1)]);

    /// <summary>Incapacity and invalidity apart, if the law was built from them.</summary>
    public DisabilityStates? States { get; }

    public int FirstAge => table.FirstAge;

    public int LastAge => table.LastAge;

    /// <summary>By month, from 0 to <see cref="Months"/>.</summary>
    public double[] this[int age] => table[age];

    /// <summary>One monthly exit rate for each band of duration, at all ages. The last band never ends.</summary>
    public static PersistenceLaw FromExitRates(IReadOnlyList<(int LastMonth, double Rate)> bands) =>
        new(
            new(
                0,
                [
                    Chain(
                        (month, before) =>
                            before * (1 - bands.FirstOrDefault(band => month <= band.LastMonth, bands[^1]).Rate)
                    ),
                ]
            )
        );

    /// <summary>
    /// Each row counts those still off work by month, out of its first value. It goes on at its last monthly ratio.
    /// </summary>
    public static PersistenceLaw FromSurvivors(DurationTable survivors) =>
        new(survivors with { Rows = Array.ConvertAll(survivors.Rows, row => Chain(
                        (month, before) =>
                        {
                            if (month < row.Length)
                            {
                                return row[month] / row[0];
                            }

                            return row is [.., > 0, _] ? before * row[^1] / row[^2] : 0;
                        }
                    )) });

    /// <summary>Incapacity and invalidity as one state. Where the tables would make it rise, it stays level.</summary>
    public static PersistenceLaw Merging(DisabilityStates states) =>
        new(
            new(
                states.FirstAge,
                [
                    .. Enumerable
                        .Range(states.FirstAge, states.LastAge - states.FirstAge + 1)
                        .Select(age =>
                        {
                            var invalid = states.Invalid(age, Months);
                            return Chain(
                                (month, before) => Math.Min(before, states.Incapacitated(age, month) + invalid[month])
                            );
                        }),
                ]
            ),
            states
        );

    /// <summary>Multiplies the force of exit: a power above 1 shortens claims.</summary>
    public PersistenceLaw ToPower(double power) =>
        power == 1
            ? this
            : new(
                table with
                {
                    Rows = Array.ConvertAll(table.Rows, row => Array.ConvertAll(row, stay => Math.Pow(stay, power))),
                },
                States
            );

    private static double[] Chain(Func<int, double, double> next)
    {
        var law = new double[Months + 1];
        law[0] = 1;
        for (var month = 1; month <= Months; month++)
        {
            // Subnormal numbers would slow every product that they enter.
            law[month] = next(month, law[month - 1]) is var stay && stay > 1e-100 ? stay : 0;
        }

        return law;
    }
}
