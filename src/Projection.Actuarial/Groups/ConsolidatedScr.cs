using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Actuarial.Valuation;
using static Projection.Actuarial.Plan.Figure;
using Formula = Projection.Actuarial.Solvency.Capital.Scr;

namespace Projection.Actuarial.Groups;

/// <summary>
/// The standard formula on the pooled positions of the consolidated members (Article 336). Where a member enters a charge,
/// its difference from that member's computed one is added to the group's.
/// </summary>
internal sealed class ConsolidatedScr(
    GroupSetup group,
    Regime regime,
    MemberAt[] members,
    MemberAt[] all,
    SingleNames names
)
{
    private readonly RuleSet rules = regime.Rules;

    public void Fill(FigureRow now)
    {
        Market(now);
        Underwriting(now);
        Default(now);

        var modules = new ModuleCharges(now[ScrMarket], now[ScrDefault], now[ScrLife], now[ScrHealth], now[ScrNonLife]);
        now[ScrIntangible] = Chosen(Input.ScrIntangible, Formula.IntangibleCharge(rules, now[IntangiblesMarketValue]));
        (now[Diversification], now[Bscr]) = (
            Formula.Diversification(rules, modules),
            Formula.Basic(rules, modules, now[ScrIntangible])
        );
        var previous = members.Sum(member =>
            member.Rate * (member.Share.PreviousEarnedPremium - (member.Share.Eliminations?.PreviousEarnedPremium ?? 0))
        );
        var onLoans = (
            members.Sum(member => member.Rate * member.Share.LoanPremiums.Last),
            members.Sum(member => member.Rate * member.Share.LoanPremiums.Previous)
        );
        now[ScrOperational] = Chosen(
            Input.ScrOperational,
            OperationalRisk.Charge(rules, Closing.OperationalVolumes(now, previous, onLoans), now[Bscr])
        );
        now[LacTechnicalProvisions] = members.Sum(member => member[LacTechnicalProvisions]);
        TaxAbsorption(now);
        (now[CapitalAddOn], now[ScrAlignment]) = (
            members.Sum(member => member[CapitalAddOn]),
            members.Sum(member => member[ScrAlignment])
        );
        now[ConsolidatedScrBeforeMinimum] = Math.Max(
            0,
            Formula.Total(
                now[Bscr],
                now[ScrOperational],
                now[LacTechnicalProvisions],
                now[LacDeferredTaxes],
                now[CapitalAddOn]
            ) + now[ScrAlignment]
        );
    }

    private double Chosen(Input charge, double pooled) =>
        Math.Max(0, pooled + members.Sum(member => member.Rate * member.Share.Entered[EnteredCharges.IndexOf(charge)]));

    private void Market(FigureRow now)
    {
        var pool = new MarketPool(group.Currency, rules, names);
        foreach (var member in members)
        {
            var (t, rate, market, links) = (member.YearEnd, member.Rate, member.Share.Market, member.Member.Links);
            pool.Add(market, rate);

            // All that a member has, but for its foreign assets and its holdings in the group, is in its own currency.
            var foreign = rate * market.ByCurrency.Skip(1).Sum();
            pool.AddPosition(
                links.Currency,
                member[ExcessOfAssets]
                    + (rate * (member.Share.Eliminations?.OwnFunds ?? 0))
                    - foreign
                    - member[SubsidiariesMarketValue]
                    - member[InternalLoans]
            );
            foreach (var lending in links.Loans)
            {
                pool.AddPosition(lending.Currency, rate * lending.Value(t));
                pool.AddSpreadCharge(group.Consolidates(lending.Borrower) ? 0 : rate * lending.SpreadCharge(t, rules));
            }

            foreach (var subsidiary in links.Subsidiaries.Where(subsidiary => !group.Consolidates(subsidiary.Path)))
            {
                pool.AddPosition(subsidiary.Currency, rate * subsidiary.Value(t));
                pool.AddParticipation(rate * subsidiary.Value(t));
            }
        }

        Closing.FillMarket(pool.Charges(SymmetricAdjustment()), Chosen, rules, now);
    }

    /// <summary>The members' adjustments, each weighted by the equity that it applies to. A member without any has no say.</summary>
    private double SymmetricAdjustment()
    {
        var (equity, total, weighted) = (rules.Block<EquityRisk>(), 0.0, 0.0);
        foreach (var member in members)
        {
            var weight = member.Rate * equity.AdjustedValue(member.Share.Market.ByClass);
            (total, weighted) = (
                total + weight,
                weighted + (weight * equity.Bounded(member.Share.SymmetricAdjustment))
            );
        }

        return total > 0 ? weighted / total : 0;
    }

    private void Underwriting(FigureRow now)
    {
        var volumes = members.SelectMany(
            member => member.Share.Volumes,
            (member, row) =>
                row with
                {
                    Premium = member.Rate * row.Premium,
                    Reserve = member.Rate * row.Reserve,
                    LastPremium = member.Rate * row.LastPremium,
                    FuturePremium = member.Rate * row.FuturePremium,
                }
        );
        var lines = new LineRisk[LinesOfBusiness.Count];
        var risk = PremiumReserveRisk.Charge(PremiumReserveRules.For(rules, SharedParameters()), [.. volumes], lines);
        (now[PremiumVolume], now[ReserveVolume]) = (
            lines.Sum(line => line.PremiumVolume),
            lines.Sum(line => line.ReserveVolume)
        );
        var perils = group.Routes is { } routes
            ? Routed(routes)
            : regime.Catastrophe.Charge(
                [
                    .. members.SelectMany(
                        member => member.Share.Exposures,
                        (member, factor) => factor * member.Rate / member.Member.Rates[0]
                    ),
                ],
                Cover(),
                [.. members.SelectMany(member => member.Share.Exposures)]
            );
        perils = perils.WithTotals(
            Chosen(Input.ScrNaturalCatastrophe, perils.Natural.Net),
            Chosen(Input.ScrManMadeCatastrophe, perils.ManMade.Net)
        );
        (now[ScrNaturalCatastrophe], now[ScrManMadeCatastrophe], now[GrossCatastrophe]) = (
            perils.Natural.Net,
            perils.ManMade.Net,
            perils.NonLife.Gross
        );

        now[ScrNonLifePremiumReserve] = Chosen(Input.ScrNonLifePremiumReserve, risk.NonLife);
        now[ScrNonLifeLapse] = Chosen(
            Input.ScrNonLifeLapse,
            members.Sum(member => member.Rate * member.Share.Lapse.NonLife)
        );
        now[ScrNonLifeCatastrophe] = Chosen(Input.ScrNonLifeCatastrophe, perils.NonLife.Net);
        now[ScrNonLife] = Chosen(
            Input.ScrNonLife,
            UnderwritingRisk.NonLife(
                rules,
                now[ScrNonLifePremiumReserve],
                now[ScrNonLifeCatastrophe],
                now[ScrNonLifeLapse]
            )
        );

        Closing.FillLife(Pooled(share => share.Life), Pooled(share => share.HealthSlt), Chosen, rules, now);
        now[ScrHealthPremiumReserve] = Chosen(Input.ScrHealthPremiumReserve, risk.Health);
        now[ScrHealthLapse] = Chosen(
            Input.ScrHealthLapse,
            members.Sum(member => member.Rate * member.Share.Lapse.Health)
        );
        now[ScrHealthCatastrophe] = Chosen(Input.ScrHealthCatastrophe, perils.Health.Net);
        var nslt = UnderwritingRisk.HealthNslt(now[ScrHealthPremiumReserve], now[ScrHealthLapse]);
        now[ScrHealth] = Chosen(
            Input.ScrHealth,
            UnderwritingRisk.Health(rules, nslt, now[ScrHealthSlt], now[ScrHealthCatastrophe])
        );
    }

    /// <summary>A line keeps a parameter of its own only if every member that writes it has the same.</summary>
    private IEnumerable<LineParameters> SharedParameters()
    {
        static double? Common(double? one, double? other) => one == other ? one : null;
        var byLine = new LineParameters?[LinesOfBusiness.Count];
        foreach (var member in members)
        {
            foreach (var own in member.Share.Lines)
            {
                var known = byLine[(int)own.Line];
                byLine[(int)own.Line] =
                    own == known
                        ? known
                        : new(own.Line)
                        {
                            GrossPremiumSigma = Common(own.GrossPremiumSigma, (known ?? own).GrossPremiumSigma),
                            ReserveSigma = Common(own.ReserveSigma, (known ?? own).ReserveSigma),
                            NpFactor = Common(own.NpFactor, (known ?? own).NpFactor),
                            HasNonProportionalCover =
                                own.HasNonProportionalCover && (known ?? own).HasNonProportionalCover,
                            ReserveFactor =
                                known is { ReserveFactor: not 1 } ? known.ReserveFactor
                                : own.ReserveFactor == 1 ? 1
                                : ReserveFactor(own.Line),
                        };
            }
        }

        return byLine.OfType<LineParameters>();
    }

    /// <summary>Each member's adverse development cover counts on its own part of the line's reserves.</summary>
    private double ReserveFactor(LineOfBusiness line)
    {
        var (all, relieved) = (0.0, 0.0);
        foreach (var member in members)
        {
            var reserve =
                member.Rate * Math.Max(0, member.Share.Volumes.Where(row => row.Line == line).Sum(row => row.Reserve));
            (all, relieved) = (
                all + reserve,
                relieved
                    + (reserve * (1 - (Array.Find(member.Share.Lines, own => own.Line == line)?.ReserveFactor ?? 1)))
            );
        }

        return all > 0 ? 1 - (relieved / all) : 1;
    }

    private CatastropheCover Cover()
    {
        var (treaties, first) = (new List<TreatyInForce>(), 0);
        foreach (var member in members)
        {
            foreach (var ((terms, segments), year) in member.Member.Treaties.Zip(member.Share.Treaties))
            {
                var offset = first;
                treaties.Add(
                    new(
                        new(terms.At(member.YearEnd), member.YearEnd + 1),
                        Array.ConvertAll(segments, s => s + offset),
                        year
                    )
                    {
                        Rate = member.Rate,
                    }
                );
            }

            first += member.Share.Exposures.Length;
        }

        return new([.. treaties]) { Allocates = false };
    }

    /// <summary>What one member recovers from another stays in the group, and goes on to that one's treaties.</summary>
    private CatastropheResult Routed(LossRoutes routes)
    {
        var treaties = Array.ConvertAll(routes.Treaties, route =>
        {
            var (member, i) = (all[route.Treaty.Entity], route.Treaty.Index);
            var terms = new TreatyTerms(member.Member.Treaties[i].Terms.At(member.YearEnd), member.YearEnd + 1);
            return new TreatyInForce(terms, route.Segments, member.Share.Treaties[i])
            {
                Rate = member.Rate,
                Transfers = route.Transfers,
            };
        });
        var (exposures, vehicles) = (new double[routes.Segments.Length], new double[routes.Segments.Length]);
        for (var s = 0; s < exposures.Length; s++)
        {
            ref readonly var member = ref all[routes.Segments[s].Entity];
            vehicles[s] = member.Share.Exposures[routes.Segments[s].Index];
            exposures[s] = vehicles[s] * member.Rate / member.Member.Rates[0];
        }

        return regime.Catastrophe.Charge(
            exposures,
            new CatastropheCover(treaties, routes.Borne, routes.Segments.Length) { Allocates = false },
            vehicles
        );
    }

    private LifeCharges Pooled(Func<GroupShare, LifeCharges> charges)
    {
        double Sum(Func<LifeCharges, double> risk) => members.Sum(member => member.Rate * risk(charges(member.Share)));
        return new(
            Sum(c => c.Mortality),
            Sum(c => c.Longevity),
            Sum(c => c.Disability),
            Sum(c => c.Expense),
            Sum(c => c.Revision),
            Sum(c => c.Lapse),
            Sum(c => c.Catastrophe)
        );
    }

    /// <summary>A name that several members deal with is one exposure. Each member's risk mitigation is its own.</summary>
    private void Default(FigureRow now)
    {
        var exposures = members.SelectMany(
            member => member.Share.Counterparties,
            (member, other) => other with { LossGivenDefault = member.Rate * other.LossGivenDefault }
        );
        now[ScrDefaultType1] = Chosen(Input.ScrDefaultType1, Counterparty.Type1Charge([.. exposures], rules));
        now[ScrDefaultType2] = Chosen(
            Input.ScrDefaultType2,
            members.Sum(member => member.Rate * member.Share.DefaultType2)
        );
        now[ScrDefault] = Chosen(
            Input.ScrDefault,
            DefaultRisk.Charge(rules, now[ScrDefaultType1], now[ScrDefaultType2])
        );
    }

    /// <summary>Tax is levied by entity, so the group has the members' absorption, cut as diversification cuts their losses.</summary>
    private void TaxAbsorption(FigureRow now)
    {
        var insurers = Array.FindAll(members, member => !member.Member.IsHolding);
        var apart = insurers.Sum(member => member[Bscr] + member[ScrOperational] + member[LacTechnicalProvisions]);
        var share =
            apart > 0 ? Math.Clamp((now[Bscr] + now[ScrOperational] + now[LacTechnicalProvisions]) / apart, 0, 1) : 0;
        now[LacDeferredTaxes] = share * insurers.Sum(member => member[LacDeferredTaxes]);
        now[MaximumLacDeferredTaxes] = share * insurers.Sum(member => member[MaximumLacDeferredTaxes]);
    }
}
