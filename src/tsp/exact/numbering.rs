//! The cities renumbered along a first tour, so that the sets that matter are a few runs of numbers.

use crate::{
    graph::{
        DisjointSets,
        neighbours::{Geometry, Space},
    },
    model::{Context, Cost, Deadline, Random},
    tsp::{Cities, Tour, local_search, nearest_neighbour},
};

/// Two different cities that must be neighbours in the tour, at no cost.
pub type ForcedEdge = Option<(usize, usize)>;

/// An edge by the numbers of its ends, the lower first.
pub type Pair = (usize, usize);

pub fn pair(u: usize, v: usize) -> Pair {
    (u.min(v), u.max(v))
}

/// An instance in the new numbers. A forced edge joins the first number to the last.
pub struct TourNumbering<'a> {
    cities: &'a Cities,
    city_of: Vec<usize>,
    number_of: Vec<usize>,
    forced: ForcedEdge,
}

impl<'a> TourNumbering<'a> {
    /// Numbers the cities along the nearest-neighbour tour, or as they are if the time is up.
    pub fn new(cities: &'a Cities, forced: ForcedEdge, deadline: &Deadline) -> Self {
        let tour = nearest_neighbour(cities, &mut Context::new(0, *deadline));
        let mut order = tour.map_or_else(|_| (0..cities.size()).collect(), |tour| tour.order().to_vec());
        if let Some((first, last)) = forced {
            order.retain(|&city| city != first && city != last);
            order.insert(0, first);
            order.push(last);
        }
        Self::along(cities, forced, &Tour::new(order))
    }

    /// Numbers the cities along a tour that holds the forced edge.
    pub fn along(cities: &'a Cities, forced: ForcedEdge, tour: &Tour) -> Self {
        let mut city_of = tour.order().to_vec();
        if let Some((first, last)) = forced {
            let start = city_of.iter().position(|&city| city == first).unwrap_or(0);
            city_of.rotate_left(start);
            if city_of[1] == last {
                city_of[1..].reverse();
            }
            debug_assert_eq!(city_of.last(), Some(&last));
        }
        let mut number_of = vec![0; city_of.len()];
        for (number, &city) in city_of.iter().enumerate() {
            number_of[city] = number;
        }
        Self { cities, city_of, number_of, forced }
    }

    pub fn city(&self, number: usize) -> usize {
        self.city_of[number]
    }

    pub fn forced(&self) -> Option<Pair> {
        self.forced.map(|_| (0, self.size() - 1))
    }

    pub fn longest_bound(&self) -> Cost {
        self.cities.longest_bound()
    }

    pub fn cost(&self, edge: Pair) -> Cost {
        if Some(edge) == self.forced() { 0 } else { self.distance(edge.0, edge.1) }
    }

    /// The tour that the numbers follow.
    pub fn first_tour(&self) -> Tour {
        Tour::new(self.city_of.clone())
    }

    pub fn edges_of<'t>(&'t self, tour: &'t Tour) -> impl Iterator<Item = Pair> + 't {
        tour.legs().map(|(from, to)| pair(self.number_of[from], self.number_of[to]))
    }

    /// The length of a tour that holds the forced edge. A tour of two cities has that edge twice, and pays once.
    pub fn length(&self, tour: &Tour) -> Cost {
        tour.length(self.cities) - self.forced.map_or(0, |(first, last)| self.cities.distance(first, last))
    }

    /// Local search that keeps the forced edge, and takes in only these edges if there are any, or else short ones.
    pub fn improve(&self, tour: Tour, edges: &[Pair], kicks: usize, random: &mut Random, deadline: &Deadline) -> Tour {
        let mut lists = vec![Vec::new(); if edges.is_empty() { 0 } else { self.size() }];
        for (u, v) in edges.iter().map(|&(u, v)| (self.city_of[u], self.city_of[v])) {
            lists[u].push(v);
            lists[v].push(u);
        }
        let candidates = (!edges.is_empty()).then_some(lists.as_slice());
        let options = local_search::Options { kicks, fixed: self.forced, candidates, ..Default::default() };
        local_search::improve_with(self.cities, tour, options, random, deadline)
    }

    /// The tour that takes each of these edges in turn if it can, and then joins its paths end to nearest end.
    #[inline(never)]
    pub fn greedy_tour(&self, edges: impl Iterator<Item = Pair>) -> Tour {
        let size = self.size();
        let (mut paths, mut links) = (DisjointSets::new(size), vec![[None; 2]; size]);
        for (u, v) in self.forced().into_iter().chain(edges) {
            if links[u][1].is_none() && links[v][1].is_none() && paths.union(u, v) {
                links[u] = [Some(v), links[u][0]];
                links[v] = [Some(u), links[v][0]];
            }
        }
        let mut ends: Vec<_> = (0..size).filter(|&city| links[city][1].is_none()).collect();
        let (mut order, mut entry) = (Vec::with_capacity(size), ends.first().copied());
        while let Some(start) = entry {
            let (mut previous, mut city) = (start, start);
            order.push(self.city_of[start]);
            while let Some(next) = links[city].into_iter().flatten().find(|&next| next != previous) {
                (previous, city) = (city, next);
                order.push(self.city_of[city]);
            }
            ends.retain(|&end| end != start && end != city);
            entry = ends.iter().copied().min_by_key(|&end| self.distance(city, end));
        }
        Tour::new(order)
    }
}

/// Distances as they are: the forced edge has its own length here.
impl Space for TourNumbering<'_> {
    fn size(&self) -> usize {
        self.city_of.len()
    }

    #[inline]
    fn distance(&self, u: usize, v: usize) -> Cost {
        self.cities.distance(self.city_of[u], self.city_of[v])
    }

    fn geometry(&self) -> Geometry {
        self.cities.geometry()
    }

    fn place(&self, number: usize) -> [f64; 3] {
        self.cities.place(self.city_of[number])
    }

    #[inline]
    fn at_least(&self, gap: [f64; 3]) -> Cost {
        self.cities.at_least(gap)
    }
}
