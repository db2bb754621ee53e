using Npgsql;

namespace Projection.Grains.Postgres;

/// <summary>Statements whose parameters are <c>$1</c>, <c>$2</c> and so on.</summary>
internal static class PostgresSql
{
    /// <summary>Returns the number of rows changed.</summary>
    public static async Task<int> ExecuteAsync(this NpgsqlConnection connection, string sql, params object?[] values)
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync();
    }

    public static async Task<T[]> RowsAsync<T>(
        this NpgsqlConnection connection,
        Func<NpgsqlDataReader, T> read,
        string sql,
        params object?[] values
    )
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<T>();
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        return [.. rows];
    }

    /// <summary>The first column.</summary>
    public static Task<T[]> ValuesAsync<T>(this NpgsqlConnection connection, string sql, params object?[] values) =>
        connection.RowsAsync(row => row.GetFieldValue<T>(0), sql, values);

    private static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, object?[] values)
    {
        // A large table is given another second for each 2 MB.
        var command = new NpgsqlCommand(sql, connection);
        command.CommandTimeout += values.OfType<byte[]>().Sum(bytes => bytes.Length >> 21);
        command.Parameters.AddRange(
            Array.ConvertAll(values, value => new NpgsqlParameter { Value = value ?? DBNull.Value })
        );
        return command;
    }
}
