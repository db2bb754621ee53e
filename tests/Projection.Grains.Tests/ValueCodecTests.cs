using Projection.Engine.Graph;
using Projection.Grains.Caching;
using Projection.Grains.Serialization;
using Projection.Modeling.Edits;

namespace Projection.Grains.Tests;

public sealed class ValueCodecTests
{
    [Fact]
    public void Every_double_keeps_its_bits_wherever_it_stands()
    {
        foreach (
            var bits in new[]
            {
                0x7FF8_0000_0000_0001,
                unchecked((long)0xFFF8_0000_0000_0000),
                long.MinValue,
                1,
                0x7FF0_0000_0000_0000,
            }
        )
        {
            var x = BitConverter.Int64BitsToDouble(bits);
            var back = RoundTrip(
                new Novel(x, [x], [x, null], [(3, x)], ("\ud800é", x), DayOfWeek.Friday, new(2026, 2, 28))
            );
            Assert.All(
                [back.Plain, back.Array[0], back.Optional[0]!.Value, back.Pairs[0].Value, back.Named.Value],
                value => Assert.Equal(bits, BitConverter.DoubleToInt64Bits(value))
            );
            Assert.Equal(
                (null, 3, "\ud800é", DayOfWeek.Friday, new DateOnly(2026, 2, 28)),
                (back.Optional[1], back.Pairs[0].Year, back.Named.Name, back.Day, back.Date)
            );
        }
    }

    [Fact]
    public void Every_kind_of_edit_crosses() =>
        Assert.All(
            File.ReadLines(Repository.File("tests/Reference/journal/edits.jsonl"))
                .Select(line => JournalReader.ReadEdit(System.Text.Encoding.UTF8.GetBytes(line))),
            edit => Assert.Equal(edit, RoundTrip(edit))
        );

    [Fact]
    public void What_is_shared_is_written_once_and_stays_shared()
    {
        var shared = new double[1000];
        double[][] value = [.. Enumerable.Repeat(shared, 100)];
        Assert.InRange(ValueWriter.Write(value).Length, 8000, 9000);
        Assert.InRange(ValueSize.InBytes(value), 8800, 9000);
        var back = RoundTrip(value);
        Assert.Same(back[0], back[99]);
    }

    [Fact]
    public void A_model_and_the_result_of_every_kind_of_node_come_back_whole()
    {
        var example = Files.Models.ModelFolder.Load(Repository.File("examples/bancassurer"), new());
        var model = RoundTrip(example.Model);
        Assert.Equal(example.Model, model);
        Assert.Equal(example.Model.Nodes[1].Source.Where, model.Nodes[1].Source.Where);

        var graph = new ScenarioGraph(example, example.Scenario("exceptional_claims"));
        Assert.All(graph.Nodes, node =>
            Assert.Equal(
                ValueWriter.Write(SampleModel.Compute(node)).ToArray(),
                ValueWriter.Write(RoundTrip(SampleModel.Compute(node))).ToArray()
            )
        );
        var entity = graph.Entities[0];
        Assert.Equal(
            ((Engine.Results.EntityResult)SampleModel.Compute(entity)).Figures.Values,
            (
                (Engine.Results.EntityResult)
                    entity.Compute([.. entity.Inputs.Select(input => RoundTrip(SampleModel.Compute(input)))])
            )
                .Figures
                .Values
        );
    }

    [Fact]
    public void What_is_not_plain_data_is_refused_in_both_directions()
    {
        Assert.Throws<NotSupportedException>(() => ValueWriter.Write(new object[] { new FileInfo("x") }));
        Assert.Throws<NotSupportedException>(() => ValueWriter.Write(new Func<int>(() => 1)));

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write7BitEncodedInt(1);
        writer.Write(typeof(FileInfo).AssemblyQualifiedName!);
        Assert.Throws<NotSupportedException>(() => ValueReader.Read(stream.ToArray()));
    }

    [Fact]
    public void The_memory_cache_keeps_to_its_bytes_and_drops_what_was_least_recently_used()
    {
        var cache = new BoundedCache<char, int>(100);
        cache.Add('a', 1, 40);
        cache.Add('b', 2, 40);
        cache.TryGet('a', out _);
        cache.Add('c', 3, 30);
        cache.Add('d', 4, 101);
        Assert.Equal(("ac", 70), (string.Concat("abcd".Where(key => cache.TryGet(key, out _))), cache.Size));
    }

    private static T RoundTrip<T>(T value) => (T)ValueReader.Read(ValueWriter.Write(value))!;

    private sealed record Novel(
        double Plain,
        double[] Array,
        double?[] Optional,
        List<(int Year, double Value)> Pairs,
        (string Name, double Value) Named,
        DayOfWeek Day,
        DateOnly Date
    );
}
