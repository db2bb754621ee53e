using Projection.Actuarial.Plan;
using Projection.Engine.Importing;
using Projection.Files.Filings;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.EndToEnd.Tests.Importing;

/// <summary>The templates that replace a guess, and the formats that filings come in.</summary>
public sealed class ImportDetailTests : IDisposable
{
    private const string Positions = """
        C0040,C0060,C0140,C0170
        ISIN/BUND,a,100000000,100000000
        ISIN/BUND,b,136000000,136000000
        ISIN/FLOAT,a,172000000,172000000
        ISIN/SHARE,a,,31000000
        ISIN/FR0010000001,a,,50000000
        ISIN/MIXED,a,,28000000
        CAU/OFFICE,a,,24000000
        CAU/BANK,a,,33000000
        """;

    private const string Assets = """
        C0040,C0190,C0200,C0270,C0280,C0290,C0340,C0360,C0390
        ISIN/BUND,Bund,Germany,DE,EUR,DE11,0,4.5797,2030-12-31
        ISIN/FLOAT,=Floater,A bank,FR,EUR,FR21,Credit quality step 3,0.25,2031-12-31
        ISIN/SHARE,Share,A maker,US,USD,US31,9,,
        ISIN/FR0010000001,First fund,,FR,EUR,FR44,,,
        ISIN/MIXED,Second fund,,LU,EUR,LU44,,,
        CAU/OFFICE,Office,,FR,EUR,XT91,,,
        CAU/BANK,Account,A bank,FR,EUR,XT71,2,,9999-12-31
        """;

    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_list_of_assets_in_units_becomes_holdings_with_its_funds_looked_through()
    {
        var categories = folder.Files.Write(
            "S.06.03.csv",
            "C0010,C0030,C0040,C0050,C0060\nISIN/MIXED,3L,FR,1,7000000\nISIN/MIXED,1,DE,1,21000000\n"
        );

        (
            await folder.ImportAsync(
                Filings.Example,
                folder.Files.Write("positions.csv", Positions),
                folder.Files.Write("assets.csv", Assets),
                categories,
                Repository.PublicData("filings/tpt-v7-sample.xlsx")
            )
        ).Succeeded();

        folder.OpensOn(Filings.Example);
        var holdings = folder.Model.Rows(TableKinds.Holdings).ToDictionary(row => row.Text("name")!);
        Assert.Equal(236_000, holdings["Bund (ISIN/BUND)"].Number("market_value"));

        // Five years at par have that duration at 3%: (1 − 1.03^−5) / 0.03.
        Near.Equal(0.03, holdings["Bund (ISIN/BUND)"].Number("coupon")!.Value, absolute: 2e-4);
        Assert.Equal(
            ("BBB", 0),
            (holdings["=Floater (ISIN/FLOAT)"].Text("rating"), holdings["=Floater (ISIN/FLOAT)"].Number("margin"))
        );
        var figures = folder.Model.Project("insurer");
        Near.Equal(31_000 + (0.3 * 50_000) + 7_000, figures[Figure.Equities, 0]);
        Near.Equal(236_000 + (0.5 * 50_000) + 21_000, figures[Figure.GovernmentBonds, 0]);
        Near.Equal(0.25 * 31_000, figures[Figure.ScrCurrency, 0]);
    }

    [Fact]
    public async Task A_duration_far_below_the_term_is_kept_in_place_of_the_date()
    {
        var callable = Assets.Replace("0.25,2031-12-31", "4,2055-12-31", StringComparison.Ordinal);

        (
            await folder.ImportAsync(
                Filings.Example,
                folder.Files.Write("positions.csv", Positions),
                folder.Files.Write("assets.csv", callable)
            )
        ).Succeeded();

        var bond = folder.Model.Rows(TableKinds.Holdings).Single(row => row.Text("rating") == "BBB");
        Assert.Equal((4, null), (bond.Number("duration"), bond.Text("maturity_date")));
    }

    [Fact]
    public async Task What_a_list_lacks_is_made_up_from_the_balance_sheet()
    {
        var positions = folder.Files.Write(
            "positions.csv",
            Positions.Replace("CAU/OFFICE,a,,24000000\n", "", StringComparison.Ordinal)
        );

        var run = (
            await folder.ImportAsync(Filings.Example, positions, folder.Files.Write("assets.csv", Assets))
        ).Succeeded();

        Assert.Contains("the sum of S.06.02 C0170 is 550,000 thousand", run.Error, StringComparison.Ordinal);
        Assert.Contains("funds with no look-through", run.Error, StringComparison.Ordinal);
        folder.OpensOn(Filings.Example);
    }

    [Fact]
    public async Task A_line_s_triangle_gives_its_pattern_and_the_ages_of_its_reserves()
    {
        var triangle = folder.Files.Write(
            "motor.csv",
            """
            S.19.01.01;Motor vehicle liability;;;;;;
            ;;C0010;C0020;C0030;C0200;C0210;C0220
            N-2;R0230;5.000;3,000;2.000;;;-
            N-1;R0240;10.000;6.000;;;1.000;
            N;R0250;5.000;;;3.000;;
            """
        );

        (await folder.ImportAsync(Filings.Example, triangle)).Succeeded();

        var reserves = folder.Stated("motor_liability", "opening_reserves").Values;
        Assert.Equal([0.5, 0.3, 0.2], folder.Stated("motor_liability", "pattern").Values.Select(year => year.Value));
        Near.Equal(3, reserves[2025]!.Value / reserves[2024]!.Value, relative: 1e-6);
        folder.OpensOn(Filings.Example);
    }

    [Fact]
    public async Task Supervisory_templates_replace_guesses()
    {
        var cells = Filings.Example.With(
            ("S.26.05 R0500 C0160", 9_000),
            ("S.26.05 R0100 C0020", 0.07),
            ("S.26.05 R0100 C0030", 2),
            ("S.25.01 R0690 C0130", -24_563),
            ("S.02.01 R1000 C0020", 150_000)
        );
        var reinsurers = folder.Files.Write(
            "S.31.01.csv",
            "C0040,C0100,C0160,C0180,C0230\nL1,30,L1,First Re,1\nL2,10,L2,Second Re,3\n"
        );

        (await folder.ImportAsync(cells, reinsurers)).Succeeded();

        Assert.Equal(9_000, folder.Stated("", "scr_non_life_catastrophe").Value);
        Assert.Equal(
            (0.07, 1),
            (
                folder.Stated("motor_liability", "premium_sigma").Value,
                folder.Stated("motor_liability", "np_factor").Value
            )
        );
        Assert.Equal(0.2, folder.Stated("", "tax_rate").Value);
        Assert.Equal(
            0.25,
            folder
                .Model.Rows(CounterpartyTableKinds.Reinsurers)
                .First(row => row.Text("rating") == "BBB")
                .Number("share")
        );
        Near.Equal(150_000, folder.Model.Project("insurer")[Figure.Equity, 0], relative: 1e-9);
    }

    [Fact]
    public void A_printed_triangle_reads_as_its_cells()
    {
        var printed = Read("intesa-sanpaolo-protezione-2024-s1901-as-printed.csv").Cells;
        var cells = Read("intesa-sanpaolo-protezione-2024.csv").Cells;

        Assert.True(printed.Count > 80);
        Assert.All(printed, cell => Assert.Equal(cells[cell.Key].Value, cell.Value.Value));
    }

    [Fact]
    public void An_instance_gives_the_cells_that_another_reader_found()
    {
        var expected = Read("eiopa-sample-qrs-240-cells.csv").Cells;

        var filing = Read("eiopa-sample-qrs-240.zip");

        var read = filing.Cells.Where(cell => cell.Key.Template != "S.12.01").ToList();
        Assert.True(read.Count > 350, $"{read.Count}");
        Assert.All(read, cell => Assert.Equal(expected[cell.Key].Value, cell.Value.Value));
        Assert.Equal((2019, "EUR", AmountUnit.One), (filing.Year, filing.Currency, filing.Unit));
        Assert.Contains(filing.List("S.06.02"), row => row.Text("C0280") == "SZL" && row.Text("C0040") is not null);
    }

    [Fact]
    public async Task A_user_s_map_places_facts_whatever_their_prefixes()
    {
        var instance = folder.Files.Write(
            "filed.xbrl",
            """
            <x:xbrl xmlns:x="http://www.xbrl.org/2003/instance" xmlns:m="http://eiopa.europa.eu/xbrl/s2md/dict/met"
                xmlns:i="http://xbrl.org/2006/xbrldi" xmlns:d="http://eiopa.europa.eu/xbrl/s2c/dict/dim" xmlns:r="http://eiopa.europa.eu/xbrl/s2c/dict/dom/RT">
              <x:context id="c"><x:period><x:instant>2025-12-31</x:instant></x:period>
                <x:scenario><i:explicitMember dimension="d:RT">r:x1</i:explicitMember></x:scenario></x:context>
              <m:mi1 contextRef="c" decimals="-3">41500000</m:mi1>
            </x:xbrl>
            """
        );
        var map = folder.Files.Write(
            "map.csv",
            "template,row,column,metric,dimensions\nS.25.01,R0010,C0040,mi1,RT=RT:x1\n"
        );

        (
            await folder.ImportAsync(
                Filings.Example.Times(1000).Without("S.25.01").With(("S.25.01 R0220 C0100", 101_815_000)),
                instance,
                "--map",
                map
            )
        ).Succeeded();

        Assert.Equal(41_500, folder.Stated("", "filed_scr_market").Value);
    }

    [Fact]
    public async Task XML_with_a_DTD_is_refused()
    {
        var instance = folder.Files.Write(
            "filed.xbrl",
            """<!DOCTYPE xbrl [<!ENTITY a "1">]><xbrl xmlns="http://www.xbrl.org/2003/instance">&a;</xbrl>"""
        );

        (await folder.ImportAsync(instance)).Refused("DTD");
    }

    [Fact]
    public async Task A_cell_that_is_no_number_is_refused_with_its_place()
    {
        var cells = folder.Files.Write(
            "cells.csv",
            Filings.Example.Csv.Replace(",R0080,C0010,24000", ",R0080,C0010,many", StringComparison.Ordinal)
        );

        (await folder.ImportAsync(cells)).Refused("cells.csv, line 2", "many");
    }

    private static Filing Read(string name) =>
        new FilingReader([], new()).Read([Repository.PublicData($"filings/{name}")], new());
}
