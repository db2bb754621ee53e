using Projection.Files.Models;
using Projection.Modeling.Faults;

namespace Projection.Files.Tests;

/// <summary>
/// Between them the examples hold assumptions, patterns, reserves, a triangle, a curve, holdings, exposures, series,
/// policies and rate tables.
/// </summary>
public sealed class ModelFormTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static MatrixTheoryData<string, string> Cases =>
        new(["bancassurer", "loans"], ["French", "German", "Swiss", "workbook"]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_table_of_a_model_may_be_saved_as_a_desktop_does(string example, string form)
    {
        var source = Repository.File($"examples/{example}");
        var main = folder.Write($"{example}/model.yaml", File.ReadAllText(Path.Combine(source, "model.yaml")));
        foreach (var file in Directory.GetFiles(source, "*.csv"))
        {
            File.WriteAllBytes(folder[$"{example}/{Path.GetFileName(file)}"], DesktopForms.Of(file, form));
        }

        // Whole thousands, such as 90.000, can be all that a file holds.
        File.AppendAllText(main, form == "German" ? "\nreading: {decimal: comma}\n" : "");
        var faults = new FaultList();
        Assert.Equal(ModelFolder.Read(source, new FaultList()), ModelFolder.Read(folder[example], faults));
        Assert.Empty(faults.Errors);
    }
}
