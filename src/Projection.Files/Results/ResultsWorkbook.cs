using System.IO.Compression;
using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Engine.Results;
using Projection.Engine.Templates;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using SpreadCheetah;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Files.Results;

/// <summary>Writes results.xlsx. The same results give the same bytes.</summary>
internal static class ResultsWorkbook
{
    public const string FileName = "results.xlsx";

    private static readonly DateTimeOffset NoDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Figure[] Headlines =
    [
        Figure.CoverageRatio,
        Figure.McrCoverageRatio,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.Mcr,
        Figure.WrittenPremium,
        Figure.NetCombinedRatio,
        Figure.TechnicalResult,
        Figure.NetResult,
        Figure.DividendDeclared,
        Figure.Equity,
    ];

    /// <param name="asked">The scenarios to lay out in full besides the central one. The summary has them all.</param>
    public static async Task<byte[]> RenderAsync(
        RunResults run,
        IReadOnlyCollection<string> asked,
        LargeResults? large = null
    )
    {
        List<EntityCase> all = [.. EntityCase.OfGroup(run), .. EntityCase.All(run)];
        var detailed = all.FindAll(c =>
            c.Scenario.Name == Scenario.Central || asked.Contains(c.Scenario.Name, Names.Comparer)
        );
        using var file = new MemoryStream();
        ExhibitSheets sheets;
        await using (
            var book = await Spreadsheet.CreateNewAsync(
                file,
                new() { DocumentProperties = null, WriteCellReferenceAttributes = true }
            )
        )
        {
            sheets = new ExhibitSheets(book, run, all.Max(c => c.AmountDecimals()), large ?? new());
            await sheets.AddAsync(T("Summary"), all, c =>
                [
                    new(
                        "",
                        0,
                        Array.ConvertAll(Headlines, figure =>
                            figure == Headlines[0] ? c.Subtotal(figure) : c.Plus(figure)
                        )
                    ),
                ]
            );
            await sheets.AddAsync(T("Accounts"), detailed, c =>
                [
                    StatutoryExhibits.TechnicalAccount(c),
                    StatutoryExhibits.NonTechnicalAccount(c),
                    StatutoryExhibits.Financial(c),
                    StatutoryExhibits.CashFlow(c),
                    StatutoryExhibits.Indicators(c),
                ]
            );
            await sheets.AddAsync(T("Balance sheets"), detailed, c =>
                [
                    StatutoryExhibits.BalanceSheet(c),
                    StatutoryExhibits.Provisions(c),
                    EconomicExhibits.BalanceSheet(c),
                    EconomicExhibits.Provisions(c),
                    EconomicExhibits.Investments(c),
                ]
            );
            await sheets.AddAsync("SCR", detailed, c => [CapitalExhibits.Requirement(c), CapitalExhibits.Workings(c)]);
            await sheets.AddAsync(T("Own funds"), detailed, c =>
                new[]
                {
                    EconomicExhibits.Tiers(c),
                    EconomicExhibits.Bridge(c),
                    EconomicExhibits.Movement(c),
                    EconomicExhibits.Alignment(c),
                }.OfType<Exhibit>()
            );
            if (detailed.FindAll(c => c.Result.Figures.Has(Figure.Ifrs17Result)) is [_, ..] measured)
            {
                await sheets.AddAsync("IFRS 17", measured, c => [Ifrs17Exhibits.Comparison(c)]);
            }

            await sheets.AddAsync(
                T("Templates"),
                detailed.FindAll(c => !c.IsGroup),
                TemplateSet.Build,
                withCodes: true
            );
            await book.FinishAsync();
        }

        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            PrintSetup.Apply(zip, ExhibitSheets.HeaderRow, sheets.LabelColumns, run.Settings.Horizon + 1);
            foreach (var entry in zip.Entries)
            {
                entry.LastWriteTime = NoDate;
            }
        }

        return file.ToArray();
    }
}
