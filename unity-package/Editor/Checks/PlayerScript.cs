using System.Collections.Generic;
using System.Linq;
using System.Text.RegularExpressions;

namespace SageUnity.Editor
{
    /// <summary>Reads a script as a release build compiles it.</summary>
    internal static class PlayerScript
    {
        private static readonly Regex LiteralOrComment = new Regex(@"@""(?:[^""]|"""")*""|""(?:\\.|[^""\\\n])*""|'(?:\\.|[^'\\\n])+'|//[^\n]*|/\*[\s\S]*?\*/");
        private static readonly Regex Directive = new Regex(@"^\s*#\s*(if|elif|else|endif)\b(.*)");
        private static readonly Regex DevelopmentSymbol = new Regex(@"^(UNITY_EDITOR\w*|DEVELOPMENT_BUILD|DEBUG|UNITY_INCLUDE_TESTS|false)$");

        /// <summary>Its lines, with comments and whatever is only for the editor or for development left blank.</summary>
        public static IEnumerable<string> Lines(string source)
        {
            // For each open #if: whether this branch is left out, and whether a branch so far is certain to be compiled.
            var branches = new Stack<(bool IsOut, bool IsSettled)>();
            string code = LiteralOrComment.Replace(source, match => match.Value[0] == '/' ? Regex.Replace(match.Value, "[^\n]", string.Empty) : match.Value);
            foreach (string line in code.Split('\n'))
            {
                Match directive = Directive.Match(line);
                string word = directive.Groups[1].Value;
                bool isSettled = directive.Success && word != "if" && branches.Count > 0 && branches.Pop().IsSettled;
                if (directive.Success && word != "endif")
                {
                    bool? holds = word == "else" ? true : Evaluate(directive.Groups[2].Value);
                    branches.Push((isSettled || holds == false, isSettled || holds == true));
                }

                yield return directive.Success || branches.Any(branch => branch.IsOut) ? string.Empty : line;
            }
        }

        /// <summary>Null where it rests on a symbol of the project's own.</summary>
        private static bool? Evaluate(string condition)
        {
            const string Innermost = @"\(([^()]*)\)";
            while (Regex.IsMatch(condition, Innermost))
            {
                condition = Regex.Replace(condition, Innermost, group => Evaluate(group.Groups[1].Value)?.ToString().ToLowerInvariant() ?? "unknown");
            }

            return condition.Split("||")
                .Select(all => all.Split("&&").Select(term => EvaluateTerm(term.Trim())).Aggregate((left, right) => left & right))
                .Aggregate((left, right) => left | right);
        }

        private static bool? EvaluateTerm(string term) =>
            term.StartsWith("!", System.StringComparison.Ordinal) ? !EvaluateTerm(term.Substring(1).Trim())
            : DevelopmentSymbol.IsMatch(term) ? false
            : term == "UNITY_WEBGL" || term == "true" ? true
            : (bool?)null;
    }
}
