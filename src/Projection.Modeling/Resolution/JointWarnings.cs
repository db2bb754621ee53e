using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>Warns where two features of a scenario meet in a way that no method here handles in full.</summary>
internal sealed class JointWarnings(
    Settings settings,
    ResolvedScenario scenario,
    ResolvedScenario central,
    FaultList faults
)
{
    private static readonly Input[] OnHoldings =
    [
        Input.ScrInterest,
        Input.ScrEquity,
        Input.ScrSpread,
        Input.ScrConcentration,
        Input.ScrCurrency,
        Input.ScrMarket,
        Input.FiledScrMarket,
    ];

    private static readonly Input[] NetOfCessions =
    [
        Input.ScrDefaultType1,
        Input.ScrDefault,
        Input.ScrHealthPremiumReserve,
        Input.ScrHealthCatastrophe,
        Input.ScrHealth,
        Input.ScrNonLifePremiumReserve,
        Input.ScrNaturalCatastrophe,
        Input.ScrManMadeCatastrophe,
        Input.ScrNonLifeCatastrophe,
        Input.ScrNonLife,
        Input.FiledScrDefault,
        Input.FiledScrHealth,
        Input.FiledScrNonLife,
    ];

    public void Warn()
    {
        foreach (var (entity, planned) in scenario.Entities.Zip(central.Entities))
        {
            if (ReferenceEquals(scenario, central) || !ReferenceEquals(entity, planned))
            {
                OfEntity(entity, planned);
            }
        }

        foreach (
            var (place, accepted) in scenario
                .Reinsurance?.Accepted.OrderBy(pair => (pair.Key.Entity, pair.Key.Index))
                .ToList()
                ?? []
        )
        {
            OfInternalTreaty(place, accepted);
        }
    }

    private static IEnumerable<string> Entered(ResolvedEntity entity, Input[] charges) =>
        charges
            .Where(charge => Array.Exists(entity.Own.Basis.Final.SeriesOf(charge), amount => amount > 0))
            .Select(Names.SnakeCase);

    private void Warn(ResolvedNode leaf, string cause, string mend) =>
        faults.Warn(leaf.Node.Source.Where, $"{leaf.Node.Path} {cause}", mend);

    private void OfEntity(ResolvedEntity entity, ResolvedEntity planned)
    {
        foreach (var segment in entity.Segments)
        {
            foreach (var (cause, mend) in SegmentRules.For(segment.Node).Doubts(segment, settings.Horizon))
            {
                Warn(segment, cause, mend);
            }

            OfOwnReinsurer(segment);
        }

        for (var t = 0; t < entity.Treaties.Length; t++)
        {
            OfAdverseCover(entity, t);
        }

        foreach (var charge in entity.Tables.Participations.Length > 0 ? Entered(entity, OnHoldings) : [])
        {
            Warn(
                entity.Own,
                $"enters {charge} and owns other entities, so its group counts whatever that figure holds on their shares",
                "State its holdings in place of the charge"
            );
        }

        if (FutureProfits.YearsCounted(entity.Own.Basis.Final) > settings.Horizon)
        {
            Warn(
                entity.Own,
                $"counts the profits of more years than the {settings.Horizon} of its plan, and Article 207 allows no new business past the plan",
                "Lower future_profit_years, or lengthen the horizon"
            );
        }

        OfNaturalPerils(entity);
        if (entity.Rates[0] != planned.Rates[0])
        {
            Warn(
                entity.Own,
                $"has another exchange_rate at the valuation date in scenario {scenario.Name}, which revalues no opening holding",
                $"Change it from {settings.Calendar.FirstPlanYear} on"
            );
        }

        foreach (var (group, asPlanned) in entity.ContractGroups.Zip(planned.ContractGroups))
        {
            var isRevised = Array.Exists(group.Actuals, row => row.Number("loss_ratio") is not null);
            if (
                isRevised
                && !group
                    .Own.Basis.Final.SeriesOf(Input.RemainingLossRatio)
                    .SequenceEqual(asPlanned.Own.Basis.Final.SeriesOf(Input.RemainingLossRatio))
            )
            {
                Warn(
                    group.Own,
                    $"has an actual loss ratio, which the remaining_loss_ratio of scenario {scenario.Name} replaces and does not add to",
                    "State the latest actual one as remaining_loss_ratio too"
                );
            }
        }
    }

    /// <summary>
    /// The guidelines put the joint loss on the largest country, whose own treaties then recover on all of it.
    /// </summary>
    private void OfNaturalPerils(ResolvedEntity entity)
    {
        int[] TreatiesOf(int segment) =>
            [.. Enumerable.Range(0, entity.Treaties.Length).Where(t => entity.Tree.Covered[t].Contains(segment))];
        bool IsLayer(int treaty) =>
            new TreatyTerms(entity.Treaties[treaty].Basis.Final, 1) is var terms
            && (terms.Type == TreatyType.StopLoss || terms.LayerOn(LossKind.Event) is not null);
        foreach (
            var peril in entity
                .Tables.Exposures.Where(row => row.Peril.IsNatural() && row.Country is not null)
                .GroupBy(row => row.Peril)
        )
        {
            var byCountry = peril
                .GroupBy(ExposureCheck.ChargedCountry)
                .Select(rows => rows.Select(row => row.Segment).Distinct().SelectMany(TreatiesOf).ToHashSet())
                .ToList();
            var sharesLayer = byCountry
                .SelectMany(treaties => treaties)
                .CountBy(treaty => treaty)
                .Any(used => used.Value > 1 && IsLayer(used.Key));
            if (sharesLayer && byCountry.Exists(treaties => !treaties.SetEquals(byCountry[0])))
            {
                Warn(
                    entity.Own,
                    $"has one layer over the {Names.SnakeCase(peril.Key)} of several countries whose other treaties differ, and the largest country's treaties meet their joint loss",
                    "Check that they would pay on it, or enter scr_natural_catastrophe"
                );
            }
        }
    }

    private void OfOwnReinsurer(ResolvedNode segment)
    {
        var basis = segment.Basis.Final;
        bool IsEntity(Participant one) => scenario.Entities.Any(entity => Names.Same(entity.Own.Node.Path, one.Name));

        if (
            (basis[Input.OpeningCededUpr] > 0 || SegmentAlignment.StatesRecoverables(basis))
            && segment.Reinsurers.Any(IsEntity)
        )
        {
            Warn(
                segment,
                "has opening_ceded_upr or filed recoverables that an entity of the model owes, and that entity holds no liability for them",
                "State them only for outside reinsurers"
            );
        }
    }

    private void OfAdverseCover(ResolvedEntity entity, int place)
    {
        var treaty = entity.Treaties[place];
        var terms = treaty.Basis.Final;
        if (!AdverseRecoveries.IsStated(terms))
        {
            return;
        }

        var hasPrice = new[] { Input.FlatPremium, Input.PremiumShare, Input.Share }.Any(price =>
            Array.Exists(terms.SeriesOf(price), value => value > 0)
        );
        if (!hasPrice && !terms.Has(Input.AdverseCoverAttachment, 0))
        {
            Warn(
                treaty,
                "is an adverse development cover that starts during the plan, and has no premium",
                "State its flat_premium"
            );
        }

        var covered = entity.Tree.Covered[place];
        var later = Enumerable.Range(place + 1, entity.Treaties.Length - place - 1);
        if (later.Any(other => entity.Tree.Covered[other].Intersect(covered).Any()))
        {
            Warn(
                treaty,
                "is an adverse development cover, and comes before other treaties on its segments, so it is measured gross of them",
                "Write it last"
            );
        }
    }

    private void OfInternalTreaty(Place place, TreatyShare accepted)
    {
        var reinsurer = scenario.Entities[place.Entity];
        var segment = reinsurer.Segments[place.Index];
        var cedant = scenario.Entities[accepted.Treaty.Entity];
        var treaty = cedant.Treaties[accepted.Treaty.Index];
        foreach (var charge in Entered(cedant, NetOfCessions))
        {
            Warn(
                cedant.Own,
                $"enters {charge} and cedes to {reinsurer.Own.Node.Path}, so the group takes its difference from the computed figure, which depends on what is ceded",
                "State the exposures in place of the charge"
            );
        }

        if (
            Proxies.IsOperationalProportional(cedant.Own.Basis.Final)
            || Proxies.IsOperationalProportional(reinsurer.Own.Basis.Final)
        )
        {
            Warn(
                treaty,
                "is accepted within the model, where operational_method is proportional, so it moves the group's operational risk",
                "Use the formula in both entities"
            );
        }

        if (
            cedant.Own.Basis.Final.IsEverStated(Input.PayablesRate)
            || reinsurer.Own.Basis.Final.IsEverStated(Input.ReceivablesRate)
        )
        {
            Warn(
                treaty,
                "is accepted within the model, and payables_rate or receivables_rate leaves part of its premium unpaid, which the group's default risk still counts",
                "Enter payables and receivables, without the balances inside the group"
            );
        }

        if (AdverseRecoveries.IsStated(treaty.Basis.Final))
        {
            Warn(
                segment,
                $"accepts the adverse development cover {treaty.Node.Path}, and bears reserve risk on its expected recoveries only",
                $"Give {reinsurer.Own.Node.Path} a capital_add_on for the rest"
            );
        }

        var own = reinsurer
            .Tables.Exposures.Where(row => row.Segment == place.Index)
            .Select(row => row.Peril)
            .ToHashSet();
        var ceding = accepted.Places.Select(i => cedant.Tree.Covered[accepted.Treaty.Index][i]).ToHashSet();
        var hidden = cedant
            .Tables.Exposures.Where(row => ceding.Contains(row.Segment))
            .Select(row => row.Peril)
            .Except(own)
            .ToList();
        if (own.Count > 0 && hidden.Count > 0)
        {
            Warn(
                segment,
                $"has exposures of its own, which replace its cedant's, and none of {string.Join(" or ", hidden.Select(Names.SnakeCase))}",
                "Add its share of those, or remove its rows"
            );
        }

        var planned = central
            .Entities[place.Entity]
            .Rates.Zip(central.Entities[accepted.Treaty.Entity].Rates, (one, other) => one / other)
            .ToList();
        if (planned.Exists(rate => Math.Abs((rate / planned[0]) - 1) > 1e-12))
        {
            Warn(
                segment,
                "accepts business in another currency whose planned rate moves, and its best estimate anticipates that move",
                "Keep exchange_rate level in the central plan, and move it in a scenario"
            );
        }
    }
}
