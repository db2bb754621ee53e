using Projection.Actuarial.Solvency.Catastrophe;

namespace Projection.Actuarial.Plan;

/// <summary>A part of a cohort's claims that treaties can see claim by claim: a known loss, or all the claims of a law.</summary>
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

    /// <summary>The year's claims of one type where the segment counts them, and its known losses of that type.</summary>
    public static (double Counted, double Known) Of(ClaimType type, Basis basis, int year)
    {
        if (type.Ultimate == Figure.AttritionalClaims)
        {
            return (double.NaN, 0);
        }

        var (inputs, known) = (LawInputs.All[type.Ultimate == Figure.LargeClaims ? 0 : 1], 0.0);
        foreach (var loss in basis.Losses)
        {
            known += loss.Year == year && loss.Kind == inputs.Kind ? loss.Amount : 0;
        }

        return (
            basis.Has(inputs.Count, year) && LossLaw.Of(basis, inputs.Kind, year) is { } law
                ? basis[inputs.Count, year] * law.Severity.Mean
                : double.NaN,
            known
        );
    }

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
        var (law, planned) = (LossLaw.Of(basis, inputs.Kind, year), ledger.Accounts[inputs.Type.Ultimate, year]);
        (double[] Paid, double[] Reserve)? unit = null;
        foreach (var loss in basis.Losses)
        {
            if (loss.Year == year && loss.Kind == inputs.Kind)
            {
                unit ??= Unit(inputs.Type, basis, year, ledger);
                all.Add(new(year, loss.Kind, loss.Event, new(loss.Amount), unit.Value.Paid, unit.Value.Reserve));
                planned -= loss.Amount;
            }
        }

        if (law is not null)
        {
            (unit, planned) = (
                unit ?? Unit(inputs.Type, basis, year, ledger),
                planned > 1e-12 * ledger.Accounts[inputs.Type.Ultimate, year] ? planned : 0
            );
            all.Add(
                new(year, inputs.Kind, 0, new(planned, WholeClaim), unit.Value.Paid, unit.Value.Reserve)
                {
                    Law = law,
                    Count = planned / law.Severity.Mean,
                }
            );
        }
    }

    /// <summary>The type's pattern, revalued as inflation, run-off gains and entered figures revalue the whole cohort.</summary>
    private static (double[] Paid, double[] Reserve) Unit(ClaimType own, Basis basis, int cohort, SegmentLedger ledger)
    {
        var (paid, reserve, ownLeft, allLeft) = (
            new double[ledger.Claims.Span],
            new double[ledger.Claims.Span],
            0.0,
            0.0
        );
        for (var age = paid.Length - 1; age >= 0; age--)
        {
            var (ownDue, allDue) = (0.0, 0.0);
            foreach (var type in ClaimType.All)
            {
                var share = age < basis.Vector(type.Pattern).Length ? basis.Vector(type.Pattern)[age] : 0;
                (ownDue, allDue) = (
                    type == own ? share : ownDue,
                    allDue + (share * ledger.Accounts[type.Ultimate, cohort])
                );
            }

            paid[age] = allDue == 0 ? ownDue : ownDue * ledger.Claims.Paid(cohort, cohort + age) / allDue;
            reserve[age] = allLeft == 0 ? ownLeft : ownLeft * ledger.Claims.Reserve(cohort, cohort + age) / allLeft;
            (ownLeft, allLeft) = (ownLeft + ownDue, allLeft + allDue);
        }

        return (paid, reserve);
    }
}
