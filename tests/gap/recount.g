# Checks an export, already read as `comer`, against its own matrices. Prints "recounted" if all is well.
p := comer.p;;
matrix := comer.relation_matrix;;
Expect := function(holds, what) if not holds then Print("wrong: ", what, "\n"); QuitGap(1); fi; end;;

Expect(ForAll([1 .. p], x -> ForAll([1 .. p], y ->
  (x = y and matrix[x][y] = 1) or (x <> y and matrix[x][y] = LogMod(x - y, comer.root, p) mod comer.n + 2))),
  "relation_matrix");

# Entry (x, y) of a product of adjacency matrices counts the z between x and y.
Adjacency := function(labels, label)
  return List(labels, row -> List(row, function(entry) if entry = label then return 1; else return 0; fi; end));
end;;
relations := [1 .. comer.n + 1];;
adjacency := List(relations, a -> Adjacency(matrix, a));;
for a in relations do for b in relations do
  Expect(adjacency[a] * adjacency[b] = List(matrix, row -> comer.intersection_numbers[a][b]{row}), "intersection_numbers");
od; od;

if IsBound(comer.atoms) then
  atoms := [1 .. Length(comer.atoms)];;
  adjacency := List(atoms, x -> Adjacency(comer.atom_matrix, x));;
  for x in atoms do
    Expect(TransposedMat(adjacency[x]) = adjacency[comer.converse[x]], "converse");
    for y in atoms do
      Expect(List(adjacency[x] * adjacency[y], row -> List(row, SignInt)) =
        Sum(adjacency{comer.composition[x][y]}), "composition");
    od;
  od;
fi;
Print("recounted\n");
QuitGap(0);
