using Projection.Files.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Tests.Support.ModelBuilding;

namespace Projection.Files.Tests;

/// <summary>Why the example opens with another SCR than L. Agosta's dissertation (Strasbourg, 2014) prints.</summary>
public sealed class ReinsurerExampleTests
{
    private const string Captive = "captive";

    private static readonly Model Example = ModelFolder.Read(
        Repository.File("examples/reinsurer"),
        new FaultList()
    ) with
    {
        Scenarios = [],
    };

    [Fact]
    public void Its_stop_loss_takes_each_catastrophe_down_to_the_room_below_the_priority()
    {
        var figures = Example.Project(Captive);
        var room = 7_000_000 - figures[UltimateClaims, 1];

        // The property and the miscellaneous scenario pass the priority, and the liability one of 244,523 does not.
        Assert.Equal(Math.Sqrt((2 * room * room) + (244_523.0 * 244_523)), figures[ScrNonLifeCatastrophe, 0], 1e-3);
    }

    [Fact]
    public void With_the_dissertation_s_catastrophe_charge_bank_and_tax_it_is_within_2_percent_of_the_printed_SCR()
    {
        var model = Example
            .State(Captive, ("scr_non_life_catastrophe", 4_635_523), ("future_taxable_profit", 10_000_000))
            .With(TableKinds.Holdings, [.. Example.Rows(TableKinds.Holdings).Select(row => row.With("rating", "A"))]);
        var figures = model.Project(Captive);

        Assert.Equal(1, figures[ScrNonLife, 0] / 6_308_356, 0.02);
        Assert.Equal(1, figures[Scr, 0] / 5_060_932, 0.02);
    }
}
