using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;

namespace Projection.Actuarial.Valuation;

/// <summary>Discounts the obligations of an entity's segments, and what its reinsurers owe on them.</summary>
internal sealed class ProvisionValuer
{
    private readonly YieldCurve curve;
    private readonly ExpectedDefaults defaults;
    private readonly double[] recoverables;

    private ProvisionValuer(YieldCurve curve, ExpectedDefaults defaults)
    {
        this.curve = curve;
        this.defaults = defaults;
        recoverables = new double[defaults.Probabilities.Length];
    }

    public static Provisions Value(ValuationPoint at, SegmentAlignment alignment)
    {
        var segments = at.Entity.Segments;
        var outlooks = Array.ConvertAll(segments, segment => segment.Position.OutlookAt(at.YearEnd));
        var netFlows = PooledNetFlows(outlooks);
        var owed = OwedByReinsurers.Pool(at.Entity, outlooks, netFlows.Length);
        var valuer = new ProvisionValuer(
            at.Curves.Discounting,
            ExpectedDefaults.Estimate(at, owed.OnClaims, owed.OnCover)
        );
        var values = new SegmentProvisions[segments.Length];
        var filedGap = 0.0;
        for (var s = 0; s < values.Length; s++)
        {
            values[s] = valuer.ValueSegment(segments[s], outlooks[s]);
            if (SegmentAlignment.IsStated(segments[s].Basis))
            {
                var differences = alignment.Differences(s, at.YearEnd, values[s].Values);
                values[s] = valuer.Aligned(values[s], segments[s].Debtors, differences);
                filedGap += differences.Total - differences.Recoverables;
            }
        }

        return new(outlooks, values, netFlows, owed.NetEarly, valuer.recoverables, owed.Together(), valuer.defaults)
        {
            FiledGap = filedGap,
        };
    }

    private static double[] PooledNetFlows(Outlook[] outlooks)
    {
        var sum = new double[outlooks.Length == 0 ? 0 : outlooks.Max(outlook => outlook.Years)];
        foreach (var outlook in outlooks)
        {
            outlook.AddNetFlowsTo(sum);
        }

        return sum;
    }

    /// <summary>The differences in recoverables are owed by the reinsurers of the opening ceded provisions.</summary>
    private SegmentProvisions Aligned(SegmentProvisions modelled, Debtor[] debtors, in BestEstimates differences)
    {
        for (var d = 0; d < debtors.Length && debtors[d].Cession == 0; d++)
        {
            modelled.CededClaims[d] += debtors[d].Share * differences.ClaimsRecoverables;
            modelled.CededPremium[d] += debtors[d].Share * differences.PremiumRecoverables;
            recoverables[debtors[d].Reinsurer] += debtors[d].Share * differences.Recoverables;
        }

        return modelled with
        {
            Values = modelled.Values + differences,
        };
    }

    private SegmentProvisions ValueSegment(EntitySegment segment, Outlook outlook)
    {
        var cededClaims = new double[segment.Debtors.Length];
        var cededPremium = new double[segment.Debtors.Length];
        var values = default(BestEstimates);
        var sumInsured = 0.0;
        var withProfits = (Guaranteed: 0.0, Discretionary: 0.0);
        foreach (var obligation in outlook.Obligations)
        {
            var own = obligation switch
            {
                NonLifeObligation nonLife => ValueNonLife(nonLife, segment.Debtors, cededClaims, cededPremium),
                AnnuityObligation annuities => new() { Annuities = annuities.BestEstimate(curve) },
                LifeObligation life => ValueLife(life, segment.LifeReinsurer),
                _ => throw new NotSupportedException($"The closing cannot value a {obligation.GetType().Name}."),
            };
            values += own;
            sumInsured += (obligation as LifeObligation)?.RetainedSumInsured ?? 0;
            if (obligation is LifeObligation { DiscretionaryBenefits: [_, ..] benefits })
            {
                var discretionary = curve.PresentValueMidYear(benefits);
                withProfits.Discretionary += discretionary;
                withProfits.Guaranteed += own.Life - own.LifeRecoverables - discretionary;
            }
        }

        recoverables[segment.LifeReinsurer] += values.LifeRecoverables;

        // Article 251: what would be paid on death now, less what is already provided for.
        var capitalAtRisk = Math.Max(0, sumInsured - (values.Life - values.LifeRecoverables));
        return new(values with { CapitalAtRisk = capitalAtRisk }, cededClaims, cededPremium)
        {
            WithProfits = withProfits,
        };
    }

    /// <param name="cededClaims">Receives each debtor's recoverables on claims.</param>
    /// <param name="cededPremium">Receives each debtor's recoverables on cover.</param>
    private BestEstimates ValueNonLife(
        NonLifeObligation obligation,
        Debtor[] debtors,
        double[] cededClaims,
        double[] cededPremium
    )
    {
        var expectedDefault = 0.0;
        for (var d = 0; d < debtors.Length; d++)
        {
            var debtor = debtors[d];
            var ceded = obligation.Ceded[debtor.Cession];
            var lostOnClaims = defaults.OnClaims(ceded, debtor);
            var lostOnCover = defaults.OnCover(ceded, debtor);
            cededClaims[d] = (debtor.Share * curve.PresentValueMidYear(ceded.Claims)) - lostOnClaims;
            cededPremium[d] = (debtor.Share * Flows.Value(ceded.Cover, ceded.Early, curve)) - lostOnCover;
            recoverables[debtor.Reinsurer] += cededClaims[d] + cededPremium[d];
            expectedDefault += lostOnClaims + lostOnCover;
        }

        return new()
        {
            Claims = curve.PresentValueMidYear(obligation.Claims),
            Premium = Flows.Value(obligation.Cover, obligation.Early, curve),
            ClaimsRecoverables = cededClaims.Sum(),
            PremiumRecoverables = cededPremium.Sum(),
            ExpectedDefault = expectedDefault,
        };
    }

    /// <summary>Expected default is taken on each life obligation by itself.</summary>
    private BestEstimates ValueLife(LifeObligation obligation, int reinsurer)
    {
        var gross = curve.PresentValueMidYear(obligation.Gross);
        var expectedDefault = defaults.On(reinsurer, obligation.Ceded);
        var ceded = curve.PresentValueMidYear(obligation.Ceded) - expectedDefault;
        var isHealth = obligation.Module == LifeModule.HealthSimilarToLife;
        return new()
        {
            Life = gross,
            HealthSlt = isHealth ? gross : 0,
            LifeRecoverables = ceded,
            HealthSltRecoverables = isHealth ? ceded : 0,
            ExpectedDefault = expectedDefault,
        };
    }

    /// <summary>By reinsurer, the flows that it owes on non-life obligations.</summary>
    /// <param name="NetEarly">The entity's outflows of 1 January, net of what reinsurers settle on that day.</param>
    private readonly record struct OwedByReinsurers(double[][] OnClaims, double[][] OnCover, double NetEarly)
    {
        public static OwedByReinsurers Pool(EntitySetup entity, Outlook[] outlooks, int years)
        {
            var onClaims = Array.ConvertAll(entity.Reinsurers, _ => new double[years]);
            var onCover = Array.ConvertAll(entity.Reinsurers, _ => new double[years]);
            var netEarly = 0.0;
            for (var s = 0; s < outlooks.Length; s++)
            {
                if (outlooks[s].NonLife is not { } obligation)
                {
                    continue;
                }

                netEarly += obligation.Early;
                foreach (var (cession, reinsurer, share) in entity.Segments[s].Debtors)
                {
                    var ceded = obligation.Ceded[cession];
                    Flows.Add(onClaims[reinsurer], ceded.Claims, share);
                    Flows.Add(onCover[reinsurer], ceded.Cover, share);
                    if (ceded.Early != 0)
                    {
                        // What is settled on 1 January is no longer owed either way when a default could come.
                        onCover[reinsurer][0] -= share * ceded.Early;
                        netEarly -= share * ceded.Early;
                    }
                }
            }

            return new(onClaims, onCover, netEarly);
        }

        /// <summary>Adds the flows on cover into those on claims, which are then spent.</summary>
        public double[][] Together()
        {
            for (var r = 0; r < OnClaims.Length; r++)
            {
                Flows.Add(OnClaims[r], OnCover[r]);
            }

            return OnClaims;
        }
    }
}
