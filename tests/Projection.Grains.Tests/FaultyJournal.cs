using Projection.Grains.Journals;

namespace Projection.Grains.Tests;

/// <summary>A real journal, with a say for the test before and after each append and before each reading.</summary>
internal sealed class FaultyJournal(string path) : IJournal, IDisposable
{
    private readonly SqliteJournal real = new(path);

    public Func<Batch, Task> BeforeAppend { get; set; } = _ => Task.CompletedTask;

    public Action<Batch> AfterAppend { get; set; } = _ => { };

    public Func<Task> BeforeNoting { get; set; } = () => Task.CompletedTask;

    public bool IsDown { get; set; }

    private SqliteJournal Real => IsDown ? throw new IOException("The disk is gone.") : real;

    public async Task<bool> AppendAsync(params Batch[] batches)
    {
        await BeforeAppend(batches[0]);
        var appended = await Real.AppendAsync(batches);
        AfterAppend(batches[0]);
        return appended;
    }

    public Task<int> VersionAsync(string stream) => Real.VersionAsync(stream);

    public Task<StoredEvent[]> ReadAsync(string stream, int after = 0, int until = int.MaxValue) =>
        Real.ReadAsync(stream, after, until);

    public Task<int?> FindAsync(string stream, Guid command) => Real.FindAsync(stream, command);

    public Task<string[]> ListAsync(string prefix, bool onlyOpen = false) => Real.ListAsync(prefix, onlyOpen);

    public Task<Snapshot?> ReadSnapshotAsync(string stream, int until) => Real.ReadSnapshotAsync(stream, until);

    public Task WriteSnapshotAsync(string stream, Snapshot snapshot) => Real.WriteSnapshotAsync(stream, snapshot);

    public Task PruneStepsAsync(string prefix, int keep) => Real.PruneStepsAsync(prefix, keep);

    public async Task<int> NoteNodesAsync(long engine, long[] nodes)
    {
        await BeforeNoting();
        return await Real.NoteNodesAsync(engine, nodes);
    }

    public void Dispose() => real.Dispose();
}
