using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Engine.Tests;

public sealed class BusinessPlanReferenceTests
{
    [Theory]
    [InlineData("central")]
    [InlineData("claims-drift")]
    [InlineData("claims-drift-action")]
    [InlineData("exceptional-claims")]
    [InlineData("exceptional-claims-action")]
    [InlineData("sales-up")]
    [InlineData("stagflation")]
    public void The_company_s_accounts_match(string id)
    {
        var reference = Repository.Case("business-plan/company-completed.json", id);
        var figures = ReferenceCompany.Model().Project(scenario: id);
        foreach (var (name, expected) in reference["expected"]!.AsObject())
        {
            Near.Equal(
                expected.Numbers(),
                figures.Plan(FigureOf(name)),
                name,
                (double)reference["tolerance"]!["relative"]!,
                0
            );
        }
    }

    [Fact]
    public void The_opening_balance_sheet_and_provisions_match_the_printed_ones()
    {
        var model = ReferenceCompany.Model();
        var sheet = Repository.Case("business-plan/company-printed.json", "balance-sheet");
        var provisions = Repository.Case("business-plan/company-printed.json", "provisions");
        var entity = model.Project();
        var expected = provisions["expected"]!;
        Near.Equal((double)sheet["expected"]!["total"]!, entity[Figure.TotalAssets, 0], absolute: 1);
        Near.Equal(
            (double)sheet["expected"]!["total"]!,
            entity[Figure.TotalLiabilities, 0] + entity[Figure.Equity, 0],
            absolute: 1
        );
        Near.Equal(
            [(double)expected["upr"]!, (double)expected["outstanding"]!],
            [entity[Figure.Upr, 0], entity[Figure.OutstandingClaims, 0]],
            absolute: 1
        );
        var guarantees = provisions["inputs"]!["guarantees"]!
            .AsArray()
            .Select(name => model.Project($"{Entity}/{name}"));
        Near.Equal(
            expected["sumByGuarantee"].Numbers(),
            [.. guarantees.Select(figures => figures[Figure.Upr, 0] + figures[Figure.OutstandingClaims, 0])],
            absolute: 1
        );
    }

    [Theory]
    [InlineData("claims-constantMoney-opening")]
    [InlineData("claims-nominal-opening")]
    [InlineData("claims-nominal-accidentYear")]
    public void Claims_under_inflation_match(string id)
    {
        var reference = Repository.Case("business-plan/worked-examples.json", id);
        var claims = reference["inputs"]!["claims"]!;
        var all = claims["types"]!["all"]!;
        var figures = Small()
            .Fund(all["openingReserves"].Numbers().Sum())
            .State(
                Motor,
                ("written_premium", Years(reference["inputs"]!["earned"].Numbers())),
                ("inflation", (double)claims["inflation"]!),
                ("priced_inflation", 0),
                ("loss_ratio", (double)all["lossRatio"]!),
                ("pattern", Ages(all["pattern"].Numbers())),
                ("opening_reserves", Closed(all["openingReserves"].Numbers())),
                ("reserve_basis", (string)claims["reserveBasis"]!),
                ("index_base", (string)claims["indexBase"]!)
            )
            .Project();
        foreach (var (name, expected) in reference["expected"]!.AsObject())
        {
            Near.Equal(
                expected.Numbers(),
                figures.Plan(FigureOf(name)),
                name,
                0,
                (double)reference["tolerance"]!["absolute"]!
            );
        }
    }

    [Theory]
    [InlineData("accounting_year")]
    [InlineData("accident_year")]
    public void A_programme_cedes_in_order(string basis)
    {
        var reference = Repository.Case("business-plan/worked-examples.json", "programme");
        var model = Small()
            .State(Entity, ("basis", basis))
            .State(
                Motor,
                ("written_premium", Years(reference["inputs"]!["earned"].Numbers())),
                ("attritional_claims", Years(reference["inputs"]!["incurred"].Numbers()))
            );
        model = reference["inputs"]!["treaties"]!
            .AsArray()
            .Index()
            .Aggregate(model, (covered, t) => covered.Treaty($"t{t.Index}", [], ReferenceCompany.Terms(t.Item!)));
        foreach (var (i, expected) in reference["expected"]!.AsArray().Index())
        {
            var figures = model.Project(Node.TreatyPath(Entity, $"t{i}"));
            foreach (
                var (name, figure) in (ReadOnlySpan<(string, Figure)>)
                    [
                        ("cededPremium", Figure.TreatyPremium),
                        ("cededClaims", Figure.TreatyClaims),
                        ("commission", Figure.TreatyCommission),
                    ]
            )
            {
                Near.Equal(
                    expected![name].Numbers(),
                    figures.Plan(figure),
                    name,
                    0,
                    (double)reference["tolerance"]!["absolute"]!
                );
            }
        }
    }

    [Theory]
    [InlineData("trend", "other_technical_charges")]
    [InlineData("stable", "lapse")]
    public void Amounts_follow_their_trend_and_rates_stay(string id, string assumption)
    {
        var reference = Repository.Case("business-plan/crystallisation.json", id);
        var model = Small((int)reference["inputs"]!["horizon"]!)
            .State(Motor, (assumption, Years(reference["inputs"]!["values"].Numbers())));
        Near.Equal(
            reference["expected"].Numbers(),
            Series(model, "central", assumption, 7),
            id,
            0,
            (double)reference["tolerance"]!["absolute"]!
        );
    }

    [Theory]
    [InlineData("reflation")]
    [InlineData("deflation")]
    [InlineData("overheating")]
    [InlineData("stagflation")]
    public void Inflation_shifts_are_interpolated_and_fade(string name)
    {
        var reference = Repository.Case("business-plan/stress-scenarios.json", "inflation-shifts");
        var model = Small().Scenario(name, "central", ReferenceCompany.InflationShift(name));
        Near.Equal(
            reference["expected"]![name].Numbers(),
            Series(model, name, "inflation", 21),
            name,
            0,
            (double)reference["tolerance"]!["absolute"]!
        );
    }

    [Fact]
    public void A_dividend_leaves_equity_the_year_after_it_is_declared()
    {
        var reference = Repository.Case("business-plan/dividend-timing.json", "dividend-timing");
        var equity = (double)reference["inputs"]!["equity2021"]!;
        var dividends = reference["inputs"]!["dividend2021to2024"].Numbers();
        var figures = Small()
            .Fund(equity - 1000)
            .State(Motor, ("loss_ratio", 1))
            .State(
                Entity,
                ("opening_equity", equity),
                ("opening_dividend_due", dividends[0]),
                ("financial_result", Years(dividends[1..])),
                ("tax_rate", 0),
                ("payout_rate", 1),
                ("dividend_floor", 0)
            )
            .Project();
        Near.Equal(
            reference["expected"]!["equity2022to2024"].Numbers(),
            figures.Plan(Figure.Equity),
            "equity",
            0,
            (double)reference["tolerance"]!["absolute"]!
        );
    }

    private static double[] Series(Model model, string scenario, string assumption, int years)
    {
        var basis = CompiledModel.Compile(model).Scenario(scenario).Find(Motor)!.Basis.Final;
        return [.. Enumerable.Range(1, years).Select(year => basis[Assumptions.Find(assumption)!.Input, year])];
    }

    private static Figure FigureOf(string name) =>
        name switch
        {
            "written" => Figure.WrittenPremium,
            "earned" => Figure.EarnedPremium,
            "incurred" => Figure.ClaimsIncurred,
            "outstanding" => Figure.OutstandingClaims,
            "tax" => Figure.IncomeTax,
            _ => Measures.Find(name)!.Figure,
        };
}
