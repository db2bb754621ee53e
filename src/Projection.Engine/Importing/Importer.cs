using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Engine.Importing;

/// <summary>What the user gives an import.</summary>
/// <param name="Earlier">The filings of earlier years.</param>
/// <param name="Year">That of the valuation date.</param>
internal sealed record ImportRequest(Filing Filing, IReadOnlyList<Filing> Earlier, int Year)
{
    public AmountUnit? Unit { get; init; }

    /// <summary>The rows of the tables curve and curve_settings.</summary>
    public IReadOnlyList<TableRow> Curve { get; init; } = [];
}

/// <summary>A model made from a filing.</summary>
/// <param name="Notes">Where each statement comes from.</param>
/// <param name="RowNotes">The same for holdings and debts, by name.</param>
/// <param name="Guesses">The largest effect first.</param>
internal sealed record ImportedModel(
    Model Model,
    IReadOnlyDictionary<StatementKey, string> Notes,
    IReadOnlyDictionary<string, string> RowNotes,
    Guess[] Guesses,
    ComparedFigure[] Comparison
);

/// <summary>
/// Turns a filing into a model that opens on its figures. The model is in thousands, whatever the filing's unit.
/// </summary>
internal static class Importer
{
    /// <exception cref="InputException">The filing cannot become a model.</exception>
    public static async Task<ImportedModel> ImportAsync(
        ImportRequest request,
        FaultList faults,
        CancellationToken cancellation
    )
    {
        var filing = request.Filing;
        FilingScope.Require(filing);
        filing.Unit = FilingUnit.Find(filing, request.Unit, otherwise: null, faults);
        var earlier = Earlier(request, faults);
        var draft = Start(request);
        var settings = draft.Model.Settings;
        var rules = RuleSet.For(settings.ValuationDate);
        FilingChecks.Warn(filing, rules, faults);

        var lines = FiledLine.Reconciled(filing, faults);
        var assets = new ImportedAssets(filing, settings, faults);
        new ImportedBusiness(draft, lines, earlier, faults).State();
        var annuities = ImportedAnnuities.State(draft, lines);
        ImportedReinsurers.State(draft, lines);
        new ImportedSheet(draft, filing, faults).State(
            assets.All.Sum(asset => asset.Value),
            FiledAlignment.NetBestEstimate(lines)
        );
        ImportedMarkets.State(draft, filing, assets);
        draft.Model = ImportedAssets.Holding(draft.Model, assets.ForTrials());

        var trials = new ImportTrials(cancellation);
        var alignment = new FiledAlignment(draft, lines, trials, faults);
        new ProvisionFit(draft, lines, annuities, trials).Run();
        alignment.Provisions();
        alignment.StatutoryEquity();
        new ModuleFit(draft, lines, rules, trials).Run(assets);
        ImportedMarkets.GuessesOnDebt(draft, assets);
        alignment.Requirements();
        Payout(draft, trials);

        var whole = ImportedAssets.Holding(draft.Model, assets.All);
        var scenarios = StarterScenarios.For(draft, lines, assets);

        // A long list of assets takes as long to project once as all the guesses do.
        var unaligned = Task.Run(
            () => new ImportTrials(cancellation).Open(FiledAlignment.Without(whole)),
            cancellation
        );
        var guesses = Guess.Ranked(draft.Model with { Scenarios = scenarios }, draft.Guesses, trials);
        var comparison = FilingComparison.Compare(lines, (await unaligned).Figures);
        FilingComparison.Warn(comparison, faults);
        assets.All.ForEach(asset => draft.RowNotes[asset.Name] = asset.Note);
        return new(whole with { Scenarios = scenarios }, draft.Notes, draft.RowNotes, guesses, comparison);
    }

    private static List<Filing> Earlier(ImportRequest request, FaultList faults)
    {
        foreach (var filing in request.Earlier)
        {
            filing.Year ??= request.Year - 1;
            if (filing.Year >= request.Year || !filing.Has("S.05.01"))
            {
                throw new InputException(
                    new Location("--previous"),
                    $"the filing of {filing.Year} is not an S.05.01 of a year before {request.Year}",
                    "Give the templates of earlier years"
                );
            }

            filing.Unit = FilingUnit.Find(filing, stated: null, otherwise: request.Filing.Unit, faults);
        }

        return [.. request.Earlier.OrderByDescending(filing => filing.Year)];
    }

    private static ImportDraft Start(ImportRequest request)
    {
        var currency = request.Filing.Currency ?? "EUR";
        var draft = new ImportDraft(
            new($"filed-{request.Year}", new(request.Year, 12, 31))
            {
                Name = $"Plan from the templates filed for {request.Year}",
                Description =
                    "Each statement has a note with its cells, and guesses.csv lists what the templates do not say.",
                Currency = currency,
                Unit = AmountUnit.Thousand,
            }
        );
        foreach (var table in request.Curve.GroupBy(row => row.Kind))
        {
            draft.Model = draft.Model.With(table.Key, [.. table]);
        }

        if (currency != "EUR")
        {
            draft.Suppose(
                Node.Root,
                Input.EuroRate,
                1,
                $"State the euros that one {currency} is worth, which convert the legal amounts",
                alternative: 0.1
            );
        }

        return draft;
    }

    /// <summary>The foreseeable dividend is all that a filing says of the dividend policy.</summary>
    private static void Payout(ImportDraft draft, ImportTrials trials)
    {
        var profit = trials.Open(draft.Model).Figures[Figure.NetResult, 1];
        var rate = Math.Round(ImportDraft.Rate(draft.Value(ImportDraft.Entity, Input.OpeningDividendDue), profit), 2);
        if (profit > 0)
        {
            draft.Suppose(
                ImportDraft.Entity,
                Input.PayoutRate,
                rate,
                "The foreseeable dividend of S.23.01 R0720, over the first plan year's profit",
                rate < 0.5 ? rate + 0.5 : rate - 0.5
            );
        }
    }
}
