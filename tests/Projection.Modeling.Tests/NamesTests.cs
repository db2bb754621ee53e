using Projection.Modeling.Faults;

namespace Projection.Modeling.Tests;

public sealed class NamesTests
{
    [Theory]
    [InlineData("lossRatio", "loss_ratio")]
    [InlineData("Loss ratio", "LOSS-RATIO")]
    [InlineData("Année", "annee")]
    public void Case_accents_and_separators_do_not_matter(string a, string b) => Assert.True(Names.Same(a, b));

    [Fact]
    public void An_unknown_name_gets_the_nearest_known_one() =>
        Assert.StartsWith(
            "The nearest is 'loss_ratio'",
            Names.Suggest("los_ration", ["lapse", "loss_ratio", "upr_rate"])
        );
}
