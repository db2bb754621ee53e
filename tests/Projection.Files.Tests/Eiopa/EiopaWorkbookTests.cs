using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;
using Projection.Files.Eiopa;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests.Eiopa;

public class EiopaWorkbookTests
{
    private const double Rounding = 5.1e-6;

    [Theory]
    [InlineData(2022, 53)]
    [InlineData(2025, 41)]
    public void Every_countrys_Qb_vector_gives_its_published_rates(int year, int countries)
    {
        var structures = Read(PathOf(year, "Term_Structures"));
        var vectors = Read(PathOf(year, "Qb_SW"));
        Assert.Equal(countries, structures.Codes.Count());
        Assert.All(structures.Codes, code =>
        {
            var published = structures.Curve(code);
            var unrounded = vectors.Unrounded(published);
            Assert.Equal((new DateOnly(year, 12, 31), 150), (published.Date, published.Basic.Spots.Count));
            Assert.Empty(published.ToDefinition(withVolatilityAdjustment: true).Validate());
            AssertRounds(published.Basic, unrounded.Basic);
            if (published.Adjusted is not null)
            {
                AssertRounds(published.Adjusted, unrounded.Adjusted!);
            }
        });
    }

    [Fact]
    public void Computed_shocks_equal_the_sheets_of_2022_whose_stored_values_are_right()
    {
        var path = PathOf(2022, "Term_Structures");
        var workbook = Read(path);
        var sheets = SourceSheet
            .ReadAll(path, new ReadOptions(), new FaultList(), name =>
                name.StartsWith("Spot_", StringComparison.Ordinal)
            )
            .ToDictionary(sheet => sheet.Name);
        Assert.All(workbook.Codes, (code, i) =>
        {
            foreach (var (name, adjusted) in new[] { ("NO", false), ("WITH", true) })
            {
                var curves = MarketCurve.Open(workbook.Curve(code).ToDefinition(adjusted)).Under(RuleSet.Current);
                for (var year = 1; year <= 150; year++)
                {
                    Assert.Equal(
                        sheets[$"Spot_{name}_VA_shock_UP"][9 + year, 2 + i].Number()!.Value,
                        curves.Up.Spot(year),
                        Rounding
                    );
                    Assert.Equal(
                        sheets[$"Spot_{name}_VA_shock_DOWN"][9 + year, 2 + i].Number()!.Value,
                        curves.Down.Spot(year),
                        Rounding
                    );
                }
            }
        });
    }

    [Fact]
    public void Parameters_become_fractions_and_a_country_is_found_by_code_name_or_currency()
    {
        var workbook = Read(PathOf(2025, "Term_Structures"));
        var euro = workbook.Curve("eur");
        Assert.Equal(
            (0.033, 20, 60, 0.073632, 0.0014),
            (
                euro.UltimateForwardRate,
                euro.LastLiquidPoint,
                euro.ConvergencePoint,
                euro.Basic.Alpha,
                euro.VolatilityAdjustment
            )
        );
        Assert.All(["GB", "uk", "GBP", "United Kingdom"], name =>
            Assert.Equal(("UK", "GBP"), (workbook.Curve(name).Code, workbook.Curve(name).Currency))
        );
        Assert.Null(workbook.Curve("TW").VolatilityAdjustment);
        Assert.Contains("no country 'BR'", Assert.Throws<InputException>(() => workbook.Curve("BR")).Message);
    }

    [Fact]
    public void Renamed_workbooks_are_known_and_paired_by_their_content()
    {
        using var folder = new ScratchFolder();
        File.Copy(PathOf(2025, "Qb_SW"), folder["a.xlsx"]);
        File.Copy(PathOf(2022, "Term_Structures"), folder["b.xlsx"]);
        folder.Write("broken.xlsx", "PK\u0003\u0004");
        var vectors = Read(folder["a.xlsx"]);
        Assert.Contains("same month", Assert.Throws<InputException>(() => vectors.Curve("EUR")).Message);
        Assert.Contains(
            "does not give the rates",
            Assert.Throws<InputException>(() => vectors.Unrounded(Read(folder["b.xlsx"]).Curve("EUR"))).Message
        );

        File.Copy(PathOf(2025, "Term_Structures"), folder["c.xlsx"]);
        Assert.Equal(0.021630315819, vectors.Curve("EUR").Basic.Spots[1], 1e-11);
    }

    private static void AssertRounds(PublishedRates published, PublishedRates unrounded)
    {
        Assert.NotEqual(published.Spots, unrounded.Spots);
        Assert.All(published.Spots.Zip(unrounded.Spots), pair => Assert.Equal(pair.First, pair.Second, Rounding));
    }

    private static string PathOf(int year, string kind) =>
        Repository.PublicData($"eiopa/EIOPA_RFR_{year}1231_{kind}.xlsx");

    private static EiopaWorkbook Read(string path) => EiopaWorkbook.Read(path, new FaultList())!;
}
