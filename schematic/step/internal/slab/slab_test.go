package slab

import (
	"slices"
	"testing"
)

func TestListsDoNotOverlap(t *testing.T) {
	var s Slab[int]
	var lists [][]int
	for i := range 500 {
		list := s.Clone(slices.Repeat([]int{i}, i%40))
		if cap(list) != i%40 {
			t.Fatalf("a list of %d has room for %d", i%40, cap(list))
		}
		lists = append(lists, list)
		*s.New() = -1
	}
	for i, list := range lists {
		if !slices.Equal(list, slices.Repeat([]int{i}, i%40)) {
			t.Fatalf("list %d is %v", i, list)
		}
	}
}
