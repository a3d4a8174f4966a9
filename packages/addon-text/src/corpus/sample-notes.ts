/** Made up for Kumquat by a language model, and model-labelled: texts by topic and title. */
export const NOTES: Record<string, Record<string, string>> = {
  kitchen: {
    "Kumquat marmalade":
      "Slice the fruit thinly and leave it in cold water overnight. In the morning, boil it with sugar until a drop sets on a cold plate, and pour it into warm jars.",
    "A first loaf":
      "Mix flour, salt and water, and let the dough rise all night. Bake it in a hot oven until the crust is dark and the bread sounds hollow.",
    "Onion soup":
      "The onions need an hour in butter over a low heat. Add stock and a little salt, and serve the soup with bread and melted cheese.",
    "Sunday pancakes":
      "Whisk two eggs with flour and milk. The first pancake always sticks to the pan, so the cook eats it, with lemon and sugar.",
    "Tomato sauce":
      "Warm the garlic in olive oil, then add ripe tomatoes and basil. Let the sauce simmer while the water for the pasta comes to the boil.",
    "Roast roots":
      "Cut carrots and beets into wedges, and turn them in oil and salt. They are done when the oven has browned their edges.",
    "Rice without fuss":
      "Rinse the rice until the water runs clear. Cook it under a lid on the lowest heat, and resist stirring the pot.",
    "Apple tart":
      "Rub cold butter into the flour and chill the dough. Lay the apples in rings, scatter sugar over them, and bake until golden.",
    "Bean stew":
      "Soak the beans overnight, then simmer them with onion, garlic and a bay leaf. The stew tastes better on the second day.",
    "Lemon curd":
      "Stir eggs, sugar and lemon juice over a gentle heat. When the curd coats the spoon, beat in the butter and let it cool.",
    "Mushrooms on toast":
      "Give the mushrooms a wide pan and plenty of heat, or they boil instead of browning. Finish with butter, pepper and thyme.",
    "Quick pickles":
      "Boil vinegar with water, salt and sugar, and pour it over sliced cucumber. The jar is ready by evening and keeps for a week.",
    "Fish in paper":
      "Wrap the fish with lemon, fennel and a spoon of oil. Twelve minutes in the oven are enough, and there is no pan to wash.",
    "Crème brûlée":
      "Bake the cream and eggs slowly in a dish of water. Just before serving, burn a thin layer of sugar until it cracks under the spoon.",
    "Winter salad":
      "Toss bitter leaves with orange, walnuts and a kumquat or two. The dressing is only oil, mustard and a pinch of salt.",
    "A plain omelette":
      "Beat three eggs with pepper and pour them into foaming butter. Shake the pan, add cheese, and fold while the middle is still running.",
    "Potato cakes":
      "Grate the potatoes and squeeze out the water. Bind them with an egg and some flour, then fry them in hot oil until crisp.",
    "Stock from scraps":
      "Save onion skins, carrot ends and bones in the freezer. Simmer them in a big pot for an afternoon, and every soup will be richer.",
    "Moon biscuits":
      "Cream the butter with sugar, work in flour and ground almonds, and bend the dough into little moons. Bake them until barely coloured.",
    "Late noodles":
      "Fry ginger and garlic in a very hot pan. Throw in the noodles with soy sauce and whatever greens the garden has left, and serve at once.",
  },
  garden: {
    "A kumquat in a pot":
      "The little tree spends the summer outside and comes in before the first frost. Water it when the soil is dry, and the fruit ripens in winter.",
    "Sowing peas":
      "Push the seeds into cold soil in early spring, and give them twigs to climb. Mice find the row unless the bed is covered with a net.",
    "The compost heap":
      "Layer leaves with grass and peelings, and turn the heap twice a year. By spring it is dark compost, ready to spread on the beds.",
    "Pruning roses":
      "Cut each stem above a bud that faces outwards. A rose that is pruned hard in late winter grows back with fewer but larger flowers.",
    "Tomatoes under glass":
      "Tie the plants to canes and pinch out the side shoots. Water the roots in the morning, and keep the leaves dry.",
    "Slugs again":
      "After a night of rain the seedlings were gone. I have sown more seeds in pots, and will plant them out when their leaves are tougher.",
    "Bulbs for spring":
      "Plant tulips deep in autumn, in soil that drains well. The squirrels dig up a few, and the rest flower in April.",
    "Running beans":
      "The beans are running up their poles a hand's width each day. Bees work the red flowers, and the roots feed the soil for next year.",
    "A hedge for birds":
      "We planted hawthorn and hazel along the fence, as bare roots in winter. In three summers the hedge has grown thick enough for nests.",
    "Dry July":
      "The lawn is brown, but it will grow again. Save the water for young plants, and cover the soil with mulch to keep the roots cool.",
    "Saving seed":
      "Leave the best lettuce to flower, and shake the dry heads into a bag. Label the seeds, or by spring nobody knows what to sow.",
    "The old apple tree":
      "Prune out crossing branches to let in light and air. The tree bears less fruit now, but its blossom still fills the garden with bees.",
    "Mint on the loose":
      "Mint runs under the path and comes up in every bed. Grow it in a pot, unless you enjoy pulling roots out of the soil.",
    "First frost":
      "A clear night under a full moon blackened the dahlias. Lift the roots, shake off the soil, and store them in the shed until spring.",
    Weeding:
      "Hoe on a dry morning, while the weeds are small, and let the sun finish them. One weed that sets seed means years of work in that bed.",
    "A shady corner":
      "Ferns and foxgloves grow where the lawn gave up. The soil under the tree is dry, so each plant gets a bucket of compost.",
    "Earthing up":
      "When the potato shoots appear, draw soil over their leaves. It keeps off a late frost, and the plants give a heavier crop.",
    Cuttings:
      "Take a shoot of lavender without flowers and strip the lower leaves. In a pot of gritty compost it grows roots within a month.",
    "Sunflower contest":
      "The children each sowed one seed by the wall. The tallest plant now leans over the shed, and birds are waiting for the flower to dry.",
    "Garlic in autumn":
      "Plant the cloves before the frost, a hand apart in a sunny bed. Keep the weeds down, and dig them up when the leaves turn yellow in summer.",
  },
  sky: {
    "The young moon":
      "Just after sunset a thin moon hung low in the west. Its dark side glowed faintly, lit by light that the Earth had thrown back.",
    "Rings at last":
      "Even a small telescope shows the rings of Saturn. Wait until the planet is high in the sky, where the air is steady.",
    "Counting meteors":
      "We lay in the garden until two and counted forty meteors. With no moon, the sky was dark enough to show the faintest trails.",
    "Four moons":
      "Through binoculars, Jupiter has four small stars beside it. They are moons, and their orbits give them new places every night.",
    "Finding north":
      "Follow two stars of the Plough to the Pole Star. All night the rest of the sky turns around it, while it stays above the same roof.",
    "A distant galaxy":
      "On a dark autumn night, Andromeda is a faint smudge to the naked eye. The light of that galaxy left its stars before there were people to see it.",
    Eclipse:
      "The shadow of the Earth crept over the moon and turned it the orange of a kumquat. Stars came out around it as the sky grew dark.",
    "The evening star":
      "The bright light above the western horizon is no star, but the planet Venus. A telescope shows that it has phases like the moon.",
    "A winter nebula":
      "Below the belt of Orion lies a cloud where stars are being born. In the telescope the nebula is a grey wing with four bright points.",
    "Dew on the lens":
      "By midnight water was running down the telescope, and the stars had halos. A cardboard hood keeps the lens clear for another hour.",
    "A visiting comet":
      "The comet rose before dawn, its faint tail pointing away from the sun. Its orbit will not bring it back to our sky for centuries.",
    "Red planet":
      "Mars is bright this month, as the Earth overtakes it on a smaller orbit. On a steady night the telescope shows a cap of ice.",
    "Away from town":
      "An hour from the street lights, the Milky Way reaches from horizon to horizon. There are so many stars that the constellations are hard to find.",
    Craters:
      "Look along the line between day and night on the moon. The low sun gives each crater a long shadow, and binoculars are enough to see them.",
    "Seven sisters":
      "Most eyes see six stars in the Pleiades, and binoculars show dozens. The cluster climbs the eastern sky on autumn evenings.",
    "A passing station":
      "A steady light crossed the sky in four minutes, brighter than any star. It faded as its orbit carried it into the shadow of the Earth.",
    "Double star":
      "To the eye, Albireo is one ordinary star. The telescope splits it into a gold and a blue one, high overhead on summer nights.",
    "Patient eyes":
      "Give your eyes half an hour in the dark, and read the chart by a red light. A faint galaxy shows best when you look slightly to one side.",
    "Northern lights":
      "A green glow rose from the northern horizon and broke into rays. The storm had left the sun two days before it lit our night sky.",
    "Clouded out":
      "We carried the telescope up the hill to see two planets meet. Cloud covered the sky until dawn, so we ate our bread and cheese and went home.",
  },
};
