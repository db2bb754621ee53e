using Projection.Actuarial.Plan;
using Projection.Files.Models;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests.Importing;

/// <summary>A folder in which a test imports files, and then reads and projects the model.</summary>
internal sealed class ImportFolder : IDisposable
{
    public ScratchFolder Files { get; } = new();

    public string Target => Files["model"];

    public Model Model => ModelFolder.Read(Target, new());

    public void Dispose() => Files.Dispose();

    public Task<ToolRun> ImportAsync(params string[] arguments) =>
        ToolRun.Of(["import", .. arguments, "--out", Target]);

    public Task<ToolRun> ImportAsync(Filings cells, params string[] more) =>
        ImportAsync([Files.Write("cells-2025.csv", cells.Csv), .. more]);

    public Statement Stated(string node, string assumption) =>
        Model.Statements[new($"insurer/{node}".TrimEnd('/'), assumption)];

    /// <param name="thousands">In one unit of the filing.</param>
    public void OpensOn(Filings cells, double thousands = 1)
    {
        var figures = Model.Project("insurer");
        (Figure Figure, string Template, string Row)[] filed =
        [
            (Figure.ScrMarket, "S.25.01", "R0010"),
            (Figure.ScrDefault, "S.25.01", "R0020"),
            (Figure.ScrHealth, "S.25.01", "R0040"),
            (Figure.ScrNonLife, "S.25.01", "R0050"),
            (Figure.ScrOperational, "S.25.01", "R0130"),
            (Figure.LacDeferredTaxes, "S.25.01", "R0150"),
            (Figure.Scr, "S.25.01", "R0220"),
            (Figure.Mcr, "S.28.01", "R0400"),
            (Figure.EligibleOwnFunds, "S.23.01", "R0540"),
            (Figure.ExcessOfAssets, "S.02.01", "R1000"),
            (Figure.Recoverables, "S.02.01", "R0270"),
        ];
        Assert.All(filed, one =>
            Near.Equal(
                thousands * cells.Row(one.Template, one.Row),
                figures[one.Figure, 0],
                $"{one.Figure}",
                relative: 2e-4
            )
        );
    }
}
