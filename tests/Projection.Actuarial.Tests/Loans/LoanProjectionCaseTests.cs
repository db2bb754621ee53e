using System.Globalization;
using System.Text.Json.Nodes;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Tests.Loans;

public class LoanProjectionCaseTests
{
    private static readonly Tolerance Ratios = new(Absolute: 1e-8);

    [Theory]
    [InlineData("one-policy-default")]
    [InlineData("one-policy-simplified")]
    [InlineData("model-points")]
    public void A_book_has_the_accounts_capital_and_value_of_the_reference(string id)
    {
        var reference = Case(id);
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);
        var run = BookProfitability.Measure(
            [.. inputs["policies"]!.AsArray().Select(LoanCase.Policy)],
            LoanCase.Basis(inputs["assumptions"]!),
            LoanCase.Value(inputs["assumptions"]!),
            Workload.Default
        );

        Assert.Equal((int)expected["horizon"]!, run.Years);
        foreach (var (name, cover) in new[] { ("death", Cover.Death), ("disability", Cover.Disability) })
        {
            foreach (var (line, values) in expected[name]!.AsObject())
            {
                near.All(
                    values,
                    line == "bestEstimate"
                        ? Enumerable.Range(0, run.Years).Select(date => run.BestEstimate(cover, date))
                        : run.Accounts.Series(
                            cover,
                            Enum.Parse<LoanLine>(
                                line.Replace("Prc", "IncreasingRiskReserve", StringComparison.OrdinalIgnoreCase),
                                ignoreCase: true
                            )
                        )
                );
            }

            foreach (var (risk, values) in expected["scr"]![name]!.AsObject())
            {
                var which = risk == "lapseMass" ? LifeRisk.MassLapse : Enum.Parse<LifeRisk>(risk, ignoreCase: true);
                near.All(
                    values,
                    run.Scr.Select(scr => (cover == Cover.Death ? scr.LifeCharges : scr.HealthCharges)[which])
                );
            }
        }

        near.All(expected["tax"], run.Tax[1..]);
        near.All(expected["netResult"], Enumerable.Range(1, run.Years).Select(run.NetResult));
        near.All(expected["scr"]!["life"], run.Scr.Select(scr => scr.Life));
        near.All(expected["scr"]!["health"], run.Scr.Select(scr => scr.Health));
        near.All(expected["scr"]!["bscr"], run.Scr.Select(scr => scr.Bscr));
        near.All(expected["scr"]!["operational"], run.Scr.Select(scr => scr.Operational));
        near.All(expected["scr"]!["total"], run.Scr.Select(scr => scr.Total));
        var indicators = expected["indicators"]!;
        var actual = run.Indicators;
        near.Equal(indicators["pvfp"], actual.Pvfp);
        near.Equal(indicators["costOfCapital"], actual.CostOfCapital);
        near.Equal(indicators["vif"], actual.Vif);
        near.Equal(indicators["riskMargin"], actual.RiskMargin);
        Ratios.Equal(indicators["combinedRatio"], actual.CombinedRatio);
        Ratios.Equal(indicators["rorac"], actual.Rorac);
        Ratios.Equal(indicators["vifOverScr"], actual.VifOverScr);
        foreach (var (state, values) in expected["states"]?.AsObject() ?? [])
        {
            Ratios.All(
                values,
                Enumerable
                    .Range(1, run.Years - 1)
                    .Select(year =>
                        state == "entries"
                            ? run.Accounts[Cover.Disability, LoanLine.ClaimCount, year]
                            : run.Accounts[Enum.Parse<LoanState>(state, ignoreCase: true), year]
                    )
            );
        }
    }

    [Fact]
    public void The_three_BCAC_tables_merge_into_one_law()
    {
        var reference = Case("merged-bcac");
        var law = LoanCase.Bcac();
        foreach (var (age, values) in reference["expected"]!.AsObject())
        {
            Tolerance
                .OfCase(reference)
                .All(
                    values,
                    reference["inputs"]!
                        ["months"]
                        .Numbers()
                        .Select(month => law[int.Parse(age, CultureInfo.InvariantCulture)][(int)month])
                );
        }
    }

    [Fact]
    public void Each_type_of_loan_has_its_schedule()
    {
        var reference = Case("loan-types");
        foreach (
            var (loan, expected) in reference["inputs"]!
                .AsArray()
                .Select(loan => LoanCase.Loan(loan!))
                .Zip(reference["expected"]!.AsArray())
        )
        {
            Tolerance
                .OfCase(reference)
                .All(expected!["balance"], Enumerable.Range(0, loan.Payments + 1).Select(loan.Balance));
            Tolerance
                .OfCase(reference)
                .All(expected["payment"], Enumerable.Range(1, loan.Payments).Select(loan.Instalment));
        }
    }

    private static JsonNode Case(string id) => Repository.Case("loans/projections.json", id);
}
