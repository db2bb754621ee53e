using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Actuarial.Valuation;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Tests;

/// <summary>The single calculation, given the exposures of a plan's closing, finds that closing's SCR.</summary>
public sealed class OneScrTests
{
    private const int Models = 60;

    private static readonly Tolerance Rounding = new(Relative: 1e-10, Absolute: 1e-9);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_scr_of_a_closings_position_is_that_closings(bool withLoans)
    {
        var charged = new HashSet<Charge>();
        for (var seed = 1; seed <= Models; seed++)
        {
            // The single calculation takes no derivatives, and its liabilities are given here in one currency.
            var model = CompiledModel.Compile(GeneratedModel.Of(seed, withLoans: withLoans).Unhedged().InOneCurrency());
            var node = new ScenarioGraph(model, model.Scenarios[^1]).Entities[0];
            var (setup, sums) = node.Prepare(new(node.Inputs, [.. node.Inputs.Select(Compute)], []));
            var projection = EntityProjection.Open(setup, sums);
            for (var year = 0; year <= setup.Horizon; year++)
            {
                var statement = StandardFormula.Apply(PositionOf(projection, node.Resolved));
                Compare(statement, projection.Figures.Year(year), $"seed {seed}, year {year}");
                charged.UnionWith(Enum.GetValues<Charge>().Where(charge => projection.LastClosing.Scr[charge] != 0));
                if (year < setup.Horizon)
                {
                    projection.Advance();
                }
            }
        }

        Charge[] exercised =
        [
            Charge.Interest,
            Charge.Equity,
            Charge.Spread,
            Charge.DefaultType1,
            Charge.DefaultType2,
            Charge.NonLifePremiumReserve,
            Charge.NonLifeCatastrophe,
            Charge.HealthPremiumReserve,
            Charge.Life,
            Charge.Operational,
            Charge.LacDeferredTaxes,
        ];
        Assert.Empty(exercised.Except(charged));
    }

    private static NodeResult Compute(GraphNode node) => node.Compute([.. node.Inputs.Select(Compute)]);

    private static void Compare(ScrStatement statement, FigureRow closed, string where)
    {
        foreach (var line in statement.Modules.SelectMany(WithParts))
        {
            if (Measures.Find(line.Measure) is { } measure)
            {
                Rounding.Equal(closed[measure.Figure], line.Value, $"{line.Measure}, {where}");
            }
        }

        Rounding.Equal(closed[Figure.Bscr], statement.Bscr, $"BSCR, {where}");
        Rounding.Equal(closed[Figure.Scr], statement.Scr, $"SCR, {where}");
        Rounding.Equal(
            closed[Figure.McrLinearNonLife] + closed[Figure.McrLinearLife],
            statement.Mcr!.Value.NonLife + statement.Mcr.Value.Life,
            $"linear MCR, {where}"
        );
    }

    private static IEnumerable<ChargeLine> WithParts(ChargeLine line) => [line, .. line.Parts.SelectMany(WithParts)];

    /// <summary>
    /// What a user would write in the file of <c>scr</c>: exposures, and the life charges, which it takes as entered.
    /// </summary>
    private static Position PositionOf(EntityProjection projection, ResolvedEntity entity)
    {
        var closing = projection.LastClosing;
        var at = closing.At;
        var provisions = closing.Provisions;
        var accounts = projection.Figures.Year(at.YearEnd);
        var unnamedReceivables = accounts[Figure.Receivables] * (1 - at.Entity.Debtors.Sum(debtor => debtor.Share));
        var overdue = unnamedReceivables * at[Input.OverdueShare];
        var mortgages = projection
            .Assets.Mortgages()
            .Sum(mortgage => LossGivenDefault.Mortgage(at.Rules, mortgage.Loan, mortgage.Collateral));
        var otherType2 =
            unnamedReceivables - overdue + (accounts[Figure.OtherAssets] * at[Input.OtherAssetsAtRisk]) + mortgages;
        var scales = provisions.CatastropheExposures();
        return new(at.Rules)
        {
            Currency = entity.Currency,
            EurosPerUnit = entity.EurosPerUnit,
            Entered = Entered(closing),
            Investments = projection.Assets.Exposures(),
            SymmetricAdjustment = at.SymmetricAdjustment,
            InterestLosses = InterestLosses(projection, entity.Currency),
            Counterparties = new(
                Counterparty.Exposures(closing.Counterparties.Type1),
                overdue,
                otherType2,
                DefaultedLoans: 0
            ),
            Lines =
            [
                .. from segment in Enumerable.Range(0, provisions.Outlooks.Length)
                where provisions.Outlooks[segment].NonLife is not null
                select (
                    closing.NonLife.Volumes[segment],
                    NonLifeUnderwriting.ProfitLostOnLapse(at, provisions, segment, LeftOut.None)
                ),
            ],
            LineParameters = at.Lines.Written(at.YearEnd, at.Rules, LeftOut.None, forGroup: false),
            Catastrophe =
            [
                .. entity.Tables.Exposures.Select(row =>
                    row with
                    {
                        Amount = row.Amount * scales[row.Segment],
                        Count = row.Count * scales[row.Segment],
                    }
                ),
            ],
            Cover = new CatastropheCover(
                Array.ConvertAll(at.Entity.Treaties, treaty => treaty.CountedAt(at.Entity, at.YearEnd, LeftOut.None))
            ),
            IntangibleAssets = closing.BalanceSheet.Intangibles,
            Operational = at.Premiums.WithProvisions(closing.BestEstimates),
            Tax = closing.BalanceSheet.TaxPosition(at, closing.FutureProfits.After(closing.TaxableLoss)),
            CapitalAddOn = at[Input.CapitalAddOn],
            Mcr = new(
                MinimumCapital.NonLifeTerms(at, provisions, closing.BestEstimates),
                MinimumCapital.LifeTerms(provisions, closing.BestEstimates),
                AbsoluteFloor: 0,
                Kind: null
            ),
        };
    }

    private static Dictionary<Charge, double> Entered(Closing closing)
    {
        var life = default(Charges);
        life.SetLife(closing.Life.ChargesIn(LifeModule.Life));
        life.SetHealthSimilarToLife(closing.Life.ChargesIn(LifeModule.HealthSimilarToLife));
        return Enum.GetValues<Charge>()
            .Where(charge => life[charge] != 0)
            .ToDictionary(charge => charge, charge => life[charge]);
    }

    /// <summary>The liabilities are in the entity's own currency.</summary>
    private static InterestLoss[] InterestLosses(EntityProjection projection, string home)
    {
        var at = projection.LastClosing.At;
        double Rise(InterestDirection shock) => projection.LastClosing.Provisions.RiseUnder(shock, at.Curves).Gross;
        var byCurrency = projection.Assets.InterestLosses(at.Rules).ToDictionary();
        byCurrency[home] =
            byCurrency.GetValueOrDefault(home)
            + new InterestLoss(Rise(InterestDirection.Up), Rise(InterestDirection.Down));
        return [.. byCurrency.Values];
    }
}
