using System.Text.RegularExpressions;
using Projection.Actuarial.Business.Loans;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Languages;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Tests;

/// <summary>
/// To mend a failure, add the English label and its French to a file in src/Projection.Modeling/Languages/fr.
/// </summary>
public partial class LanguageTests
{
    private static readonly List<(string English, string Translation)> French = [.. Language.Catalogue("fr")];

    private static readonly string[] Needed =
    [
        .. LabelSources.Keys,
        .. Measures.All.Select(measure => measure.Label),
        .. Assumptions.All.Select(assumption => assumption.Topic),
    ];

    [Fact]
    public void Every_label_and_measure_has_French() => None(Needed.Except(French.Select(entry => entry.English)));

    [Fact]
    public void Every_term_that_a_report_spells_out_has_French()
    {
        IEnumerable<string>[] names =
        [
            Names.All<LineOfBusiness>(),
            Names.All<Peril>(),
            Names.All<Cover>(),
            Names.All<LifeRisk>(),
            Names.All<LoanState>(),
            Names.All<SimulatedLine>(),
            Names.All<NodeKind>(),
            Names.All<Operation>(),
            Names.All<UcmComponent>(),
            Names.All<Access.Role>(),
            Names.All<Engine.Explanations.SubjectKind>(),
        ];
        None(
            names
                .SelectMany(each => each)
                .Select(name => name.Replace('_', ' '))
                .Except(French.Select(entry => entry.English))
        );
    }

    [Fact]
    public void No_text_of_a_report_or_a_page_bypasses_the_catalogue() => None(LabelSources.Unmarked);

    [Fact]
    public void No_static_field_holds_a_translation() => None(LabelSources.Frozen);

    [Fact]
    public void The_catalogue_has_each_label_once_and_no_heading_that_is_gone()
    {
        None(French.CountBy(entry => entry.English).Where(entry => entry.Value > 1).Select(entry => entry.Key));
        None(
            French
                .Select(entry => entry.English)
                .Where(label => char.IsUpper(label[0]) && !LoanSensitivity().IsMatch(label))
                .Except(Needed)
        );
    }

    [Fact]
    public void A_translation_shows_the_same_values()
    {
        static string Values(string text) => string.Concat(Braces().Matches(text).Select(match => match.Value).Order());

        None(French.Where(entry => Values(entry.English) != Values(entry.Translation)).Select(entry => entry.English));
    }

    [Fact]
    public void French_numbers_have_a_decimal_comma_and_spaces_that_do_not_break()
    {
        using (Language.French.Use())
        {
            Assert.Equal("−1\u00a0234\u00a0567,89", NumberFormat.Fixed(2).Write(-1234567.891));
            Assert.Equal("185,3\u00a0%", NumberFormat.Percent(1).Write(1.853));
            Assert.Equal("Évalué au 31 décembre 2025", T($"Valued at {new DateOnly(2025, 12, 31):d MMMM yyyy}"));
            Assert.Equal("0.5", $"{0.5}");
        }

        Assert.Equal("−1,234,567.89", NumberFormat.Fixed(2).Write(-1234567.891));
    }

    [Fact]
    public void One_English_word_has_a_translation_for_each_sense()
    {
        using var french = Language.French.Use();

        Assert.Equal(
            ["Capitaux propres", "Actions"],
            [Measures.Find("equity")!.Caption, Measures.Find("scr_equity")!.Caption]
        );
    }

    [Fact]
    public async Task Two_flows_keep_their_own_languages()
    {
        var first = new TaskCompletionSource();
        var second = new TaskCompletionSource();
        static async Task<string> LabelAsync(Language language, TaskCompletionSource own, Task other)
        {
            using var inUse = language.Use();
            own.SetResult();
            await other;
            return T("Own funds");
        }

        Assert.Equal(
            ["Fonds propres", "Own funds"],
            await Task.WhenAll(
                LabelAsync(Language.French, first, second.Task),
                LabelAsync(Language.English, second, first.Task)
            )
        );
    }

    private static void None(IEnumerable<string> found) =>
        Assert.True(found.ToList() is var all && all.Count == 0, string.Join('\n', all));

    [GeneratedRegex(@"\{\d*\}?|\}")]
    private static partial Regex Braces();

    [GeneratedRegex(@" [−+]\d+%$")]
    private static partial Regex LoanSensitivity();
}
