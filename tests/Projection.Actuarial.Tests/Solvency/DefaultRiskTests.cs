using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Tests.Solvency;

public class DefaultRiskTests
{
    private static readonly RuleSet Rules = RuleSet.Current;

    [Theory]
    [InlineData("default-3-sigma")]
    [InlineData("default-5-sigma")]
    [InlineData("default-total-loss")]
    public void The_reference_cases_are_reproduced(string id)
    {
        var reference = Repository.Case("solvency2/modules.json", id);
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]!;
        var tolerance = (double)reference["tolerance"]!;
        Type1Exposure[] exposures =
        [
            .. inputs["type1"]!
                .AsArray()
                .Select(
                    (row, name) =>
                        new Type1Exposure(
                            name,
                            ProbabilityOfDefault.ForRating(Rules, (Rating)(int)row!["cqs"]!),
                            (string?)row["kind"] == "cash"
                                ? (double)row["value"]!
                                : LossGivenDefault.Reinsurance(
                                    Rules,
                                    (double)row["value"]!,
                                    (double)row["risk_mitigation"]!
                                )
                        )
                ),
        ];

        var type1 = DefaultRisk.Type1(Rules, exposures);
        var type2 = DefaultRisk.Type2(
            Rules,
            (double)inputs["type2_overdue_intermediaries"]!,
            (double)inputs["type2_other"]!
        );

        Assert.Equal((double)expected["sigma"]!, type1.Sigma, tolerance);
        Assert.Equal((double)expected["type1"]!, type1.Charge, tolerance);
        Assert.Equal((double)expected["type2"]!, type2, tolerance);
        Assert.Equal((double)expected["scr"]!, DefaultRisk.Charge(Rules, type1.Charge, type2), tolerance);
    }

    [Fact]
    public void Exposures_to_one_name_default_together()
    {
        // One name is a single Bernoulli loss of 400, with probability (300 x 0.05% + 100 x 0.24%) / 400.
        const double Pd = 0.000975;

        Assert.Equal(
            400 * Math.Sqrt(Pd * (1 - Pd)),
            DefaultRisk.Type1(Rules, new(7, 0.0005, 300), new(7, 0.0024, 100)).Sigma,
            1e-9
        );
    }

    [Fact]
    public void A_counterparty_that_cannot_default_and_an_empty_book_cost_nothing()
    {
        Assert.Equal(new(0, 0, 500), DefaultRisk.Type1(Rules, new Type1Exposure(0, 0, 500)));
        Assert.Equal(default, DefaultRisk.Type1(Rules));
    }

    [Fact]
    public void Many_equal_names_follow_the_closed_form()
    {
        const double Pd = 0.012;
        var variance = (Pd * (1 - Pd) * (1 - Pd) / (2.5 - Pd) * 200 * 200) + (1.5 * Pd * (1 - Pd) / (2.5 - Pd) * 200);

        Assert.Equal(
            Math.Sqrt(variance),
            DefaultRisk
                .Type1(Rules, [.. Enumerable.Range(0, 200).Select(name => new Type1Exposure(name, Pd, 1))])
                .Sigma,
            1e-9
        );
    }

    [Theory]
    [InlineData(0.5, 0.042)]
    [InlineData(1.0, 0.005)]
    [InlineData(1.375, 0.0015)]
    [InlineData(3.0, 0.0001)]
    [InlineData(null, 0.042)]
    public void An_unrated_insurers_probability_follows_its_solvency_ratio(double? ratio, double pd) =>
        Assert.Equal(pd, ProbabilityOfDefault.ForRating(Rules, Rating.Unrated, ratio), 1e-15);

    [Fact]
    public void The_kind_of_counterparty_matters_only_without_a_rating()
    {
        Assert.Equal(0.005, ProbabilityOfDefault.ForRating(Rules, Rating.Unrated, kind: CounterpartyKind.Bank));
        Assert.Equal(0.0005, ProbabilityOfDefault.ForRating(Rules, Rating.A, kind: CounterpartyKind.Bank));
        Assert.Equal(0.042, ProbabilityOfDefault.ForRating(Rules, Rating.Unrated, 2, CounterpartyKind.InsurerBelowMcr));
        Assert.Equal(0, ProbabilityOfDefault.ForRating(Rules, Rating.Bbb, kind: CounterpartyKind.ExemptSovereign));
    }

    [Fact]
    public void Collateral_and_pledged_assets_change_the_loss_on_reinsurance()
    {
        Assert.Equal(600 - 150, LossGivenDefault.Reinsurance(Rules, 1000, 400, new(300)), 1e-9);
        Assert.Equal(600 - 300, LossGivenDefault.Reinsurance(Rules, 1000, 400, new(300, OutsideEstate: true)), 1e-9);
        Assert.Equal(1080, LossGivenDefault.Reinsurance(Rules, 1000, 400, encumbered: true), 1e-9);
        Assert.Equal(0, LossGivenDefault.Reinsurance(Rules, 100, -50, new(300)));
    }

    [Theory]
    [InlineData(0, 21.6 - 4.5)]
    [InlineData(1, 19.2 - 4)]
    [InlineData(2, 108 - 22.5)]
    [InlineData(3, 126 - 45)]
    public void Each_kind_of_derivative_has_its_loss_rate(int kind, double loss) =>
        Assert.Equal(loss, LossGivenDefault.Derivative(Rules, (DerivativeKind)kind, 100, 40, new(50)), 1e-9);

    [Fact]
    public void Mortgages_and_defaulted_loans_have_floors_from_2027()
    {
        Assert.Equal(10, LossGivenDefault.Mortgage(Rules, 100, 100, 10), 1e-9);
        Assert.Equal(0, LossGivenDefault.Mortgage(Rules, 100, 200, 10));
        Assert.Equal(4.5, LossGivenDefault.Mortgage(RuleSet.Of2027, 100, 200, 10), 1e-9);
        Assert.Equal(
            36,
            DefaultRisk.Type2(RuleSet.Of2027, 0, 0, LossGivenDefault.DefaultedLoan(RuleSet.Of2027, 100, 90)),
            1e-9
        );
        Assert.Throws<ArgumentException>(() => DefaultRisk.Type2(Rules, 0, 0, 36));
    }

    [Fact]
    public void Expected_default_only_reduces_recoverables()
    {
        Assert.Equal(-24 / 0.988, DefaultRisk.ExpectedDefaultAdjustment(0.012, 4, 1000), 1e-9);
        Assert.Equal(0, DefaultRisk.ExpectedDefaultAdjustment(0.012, 4, -1000));
    }
}
