using CsCheck;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Tests.Solvency;

public class PremiumReserveTests
{
    private const LineOfBusiness Motor = LineOfBusiness.MotorLiability;
    private static readonly PremiumReserveRules Standard = RuleSet.Current.Block<PremiumReserveRules>();

    [Fact]
    public void The_reference_case_is_reproduced()
    {
        var reference = Repository.Case("solvency2/modules.json", "premium-reserve");
        LineVolume[] rows =
        [
            .. reference["inputs"]!["rows"]!
                .AsArray()
                .Select(row => new LineVolume(
                    Enum.Parse<LineOfBusiness>(((string)row!["segment"]!).Replace("_", ""), ignoreCase: true),
                    Enum.Parse<Region>(((string)row["region"]!).Replace(" ", "")),
                    (double)row["premium_volume"]!,
                    (double)row["reserve_volume"]!
                )),
        ];

        var result = PremiumReserveRisk.Charge(Standard, rows);

        Assert.Equal((double)reference["expected"]!["scr"]!, result.NonLife, (double)reference["tolerance"]!);
        Assert.Equal((double)reference["expected"]!["volume"]!, result.NonLifeVolume, (double)reference["tolerance"]!);
    }

    [Fact]
    public void The_rows_of_each_matrix_follow_the_order_of_the_lines()
    {
        var lines = Enum.GetValues<LineOfBusiness>();

        Assert.Equal(
            lines.Where(line => !line.IsHealth()).Select(line => line.ToString().ToLowerInvariant()),
            Standard.NonLife.Labels.Select(label => label.Replace("_", ""))
        );
        Assert.Equal(
            lines.Where(line => line.IsHealth()).Select(line => line.ToString().ToLowerInvariant()),
            Standard.Health.Labels.Select(label => label.Replace("_", ""))
        );
    }

    [Fact]
    public void Health_lines_are_correlated_at_one_half_and_kept_out_of_non_life()
    {
        // Medical expense 5% x 1000 = 50; income protection 14% x 500 = 70.
        var result = PremiumReserveRisk.Charge(
            Standard,
            [new(LineOfBusiness.MedicalExpense, null, 1000, 0), new(LineOfBusiness.IncomeProtection, null, 0, 500)]
        );

        Assert.Equal(3 * Math.Sqrt(2500 + 3500 + 4900), result.Health, 1e-9);
        Assert.Equal(0, result.NonLife);
    }

    [Fact]
    public void A_book_in_run_off_still_carries_last_years_premium() =>
        Assert.Equal(3 * 0.08 * 1000, Charge(Standard, new LineVolume(Motor, null, 0, 0, LastPremium: 1000)), 1e-9);

    [Fact]
    public void The_larger_year_and_the_floor_on_reserves_apply_to_a_line_and_not_to_each_row() =>
        Assert.Equal(
            3 * 0.08 * 1050,
            Charge(Standard, new(Motor, null, 900, 100, 100, 50), new(Motor, null, 100, -300, 700)),
            1e-9
        );

    [Theory]
    [InlineData("current", false, null, 0.08)]
    [InlineData("current", false, 1.0, 0.10)]
    [InlineData("2027", false, null, 0.10)]
    [InlineData("2027", true, null, 0.08)]
    [InlineData("2027", false, 0.7, 0.07)]
    public void The_factor_for_non_proportional_cover_needs_such_cover_from_2027(
        string rules,
        bool covered,
        double? factor,
        double sigma
    )
    {
        var own = PremiumReserveRules.For(
            RuleSet.Named(rules)!,
            [new(Motor) { HasNonProportionalCover = covered, NpFactor = factor }]
        );

        Assert.Equal(3 * sigma * 1000, Charge(own, new LineVolume(Motor, null, 1000, 0)), 1e-9);
    }

    [Fact]
    public void An_own_sigma_or_a_row_without_region_forgoes_geographic_diversification()
    {
        LineVolume[] rows = [new(Motor, Region.WesternEurope, 500, 0), new(Motor, Region.Oceania, 500, 0)];

        Assert.Equal(240 * 0.875, Charge(Standard, rows), 1e-9);
        Assert.Equal(240, Charge(Standard, rows[0], rows[1] with { Region = null }), 1e-9);
        Assert.Equal(
            180,
            Charge(PremiumReserveRules.For(RuleSet.Current, [new(Motor) { PremiumSigma = 0.06 }]), rows),
            1e-9
        );
        Assert.Equal(
            144,
            Charge(PremiumReserveRules.For(RuleSet.Current, [new(Motor) { GrossPremiumSigma = 0.06 }]), rows),
            1e-9
        );
    }

    [Theory]
    [InlineData("2027", 1050, 100, 270 - 80 + 5)]
    [InlineData("2027", 1050, 500, 270 - (0.8 * 220) + 5)]
    [InlineData("2027", 1100, 500, 270)]
    [InlineData("current", 1050, 100, 270)]
    public void An_adverse_development_cover_that_attaches_within_one_sigma_counts_from_2027(
        string rules,
        double attachment,
        double size,
        double charge
    )
    {
        var own = PremiumReserveRules.For(
            RuleSet.Named(rules)!,
            [new(Motor) { AdverseDevelopmentCover = new(1000, attachment, size, 0.8, 5) }]
        );

        Assert.Equal(charge, Charge(own, new LineVolume(Motor, null, 0, 1000)), 1e-9);
    }

    [Fact]
    public void Gradients_match_finite_differences()
    {
        LineVolume fire = new(LineOfBusiness.FireProperty, null, 900, 350),
            motor = new(Motor, null, 600, 1400);
        var lines = new LineRisk[LinesOfBusiness.Count];
        var charge = PremiumReserveRisk.Charge(Standard, [fire, motor], lines).NonLife;

        Assert.Equal(
            (Charge(Standard, fire, motor with { Premium = 600.001 }) - charge) * 1000,
            lines[(int)Motor].PremiumGradient,
            1e-6
        );
        Assert.Equal(
            (Charge(Standard, fire, motor with { Reserve = 1400.001 }) - charge) * 1000,
            lines[(int)Motor].ReserveGradient,
            1e-6
        );
    }

    [Fact]
    public void Euler_shares_add_up_to_the_charges() =>
        Gen.Select(
                Gen.Enum<LineOfBusiness>(),
                Gen.Enum<Region>(),
                Gen.Int[0, 1000],
                Gen.Int[-200, 1000],
                Gen.Int[0, 1000],
                Gen.Int[0, 100]
            )
            .Select(
                (line, region, next, reserve, last, future) => new LineVolume(line, region, next, reserve, last, future)
            )
            .Array[0, 30]
            .Seeded()
            .Sample(rows =>
            {
                var shares = new double[rows.Length];
                var result = PremiumReserveRisk.Allocate(Standard, rows, shares);
                Assert.Equal(result.Health, shares.Where((_, i) => rows[i].Line.IsHealth()).Sum(), 1e-7);
                Assert.Equal(result.NonLife, shares.Where((_, i) => !rows[i].Line.IsHealth()).Sum(), 1e-7);
            });

    private static double Charge(PremiumReserveRules rules, params LineVolume[] rows) =>
        PremiumReserveRisk.Charge(rules, rows).NonLife;
}
