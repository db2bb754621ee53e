using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Plan;

/// <summary>
/// A part of a cohort's claims that treaties can see claim by claim: a known loss, or all the claims of a law.
/// </summary>
/// <param name="Gross">What the segment bears of it.</param>
/// <param name="Paid">By age, the payments of each unit of it.</param>
/// <param name="Reserve">By age, the closing reserves of each unit of it.</param>
internal sealed record Occurrence(int Year, LossKind Kind, int Event, LossPart Gross, double[] Paid, double[] Reserve)
{
    private static readonly Ramp[] WholeClaim = [new(0, 1)];

    /// <summary>Null for a known loss.</summary>
    public LossLaw? Law { get; init; }

    /// <summary>The mean number of the law's claims.</summary>
    public double Count { get; init; }

    /// <summary>Those of a projected segment, by year.</summary>
    public static Occurrence[] All(Timeline<Basis> bases, Moment moment, SegmentLedger ledger)
    {
        if (
            bases[moment] is { Losses: [] } latest
            && !latest.Has(Input.LargeSeverity)
            && !latest.Has(Input.EventSeverity)
        )
        {
            return [];
        }

        var all = new List<Occurrence>();
        for (var year = 1; year <= ledger.Claims.LastCohort; year++)
        {
            foreach (var inputs in LawInputs.All)
            {
                Add(all, inputs, bases.During(year, moment), year, ledger);
            }
        }

        return [.. all];
    }

    /// <summary>Adds a multiple of its payments and reserves to its cohort.</summary>
    public void AddTo(ClaimsLedger ledger, double amount)
    {
        Span<double> paid = ledger.PaidByAge(Year),
            reserve = ledger.ReserveByAge(Year);
        for (var age = 0; amount != 0 && age < Paid.Length; age++)
        {
            paid[age] += amount * Paid[age];
            reserve[age] += amount * Reserve[age];
        }
    }

    private static void Add(List<Occurrence> all, LawInputs inputs, Basis basis, int year, SegmentLedger ledger)
    {
        var law = LossLaw.Stated(basis, inputs.Kind, year);
        var ultimate = ledger.Accounts[inputs.Type.Ultimate, year];
        var unnamed = ultimate;
        UnitRunOff? unit = null;
        foreach (var loss in basis.Losses)
        {
            if (loss.Year == year && loss.Kind == inputs.Kind)
            {
                unit ??= RunOffOfOneUnit(inputs.Type, basis, year, ledger);
                all.Add(new(year, loss.Kind, loss.Event, new(loss.Amount), unit.Value.Paid, unit.Value.Reserve));
                unnamed -= loss.Amount;
            }
        }

        if (law is not null)
        {
            // Taking the named losses off can leave a rounding, which is no claim.
            var expected = unnamed > 1e-12 * ultimate ? unnamed : 0;
            var (paid, reserve) = unit ?? RunOffOfOneUnit(inputs.Type, basis, year, ledger);
            all.Add(
                new(year, inputs.Kind, Event: 0, new(expected, WholeClaim), paid, reserve)
                {
                    Law = law,
                    Count = expected / law.Severity.Mean,
                }
            );
        }
    }

    /// <summary>
    /// The type's pattern, revalued as inflation, run-off gains and entered figures revalue the whole cohort.
    /// </summary>
    private static UnitRunOff RunOffOfOneUnit(ClaimType own, Basis basis, int cohort, SegmentLedger ledger)
    {
        var unit = new UnitRunOff(new double[ledger.Claims.Span], new double[ledger.Claims.Span]);
        var ownLeft = 0.0;
        var allLeft = 0.0;
        for (var age = unit.Paid.Length - 1; age >= 0; age--)
        {
            var ownDue = ShareDue(own, basis, age);
            var allDue = 0.0;
            foreach (var type in ClaimType.All)
            {
                allDue += ShareDue(type, basis, age) * ledger.Accounts[type.Ultimate, cohort];
            }

            unit.Paid[age] = allDue == 0 ? ownDue : ownDue * ledger.Claims.Paid(cohort, cohort + age) / allDue;
            unit.Reserve[age] =
                allLeft == 0 ? ownLeft : ownLeft * ledger.Claims.Reserve(cohort, cohort + age) / allLeft;
            ownLeft += ownDue;
            allLeft += allDue;
        }

        return unit;
    }

    private static double ShareDue(ClaimType type, Basis basis, int age)
    {
        var pattern = basis.Vector(type.Pattern);
        return age < pattern.Length ? pattern[age] : 0;
    }

    private readonly record struct UnitRunOff(double[] Paid, double[] Reserve);
}
